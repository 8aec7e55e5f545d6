// `.ci/browser` appends this to a page for the words that end in 01, and reads the verdict off the title.
try {
  const element = (id) => document.getElementById(id);
  const expect = (found, wanted) => {
    if (found !== wanted) throw new Error(`${found} is not ${wanted}`);
  };
  const states = () => [...element("states").children].map((span) => span.textContent).join(" / ");
  const hostile = "<img src=x onerror=alert(1)>";

  expect(element("word").value, "1");
  element("finish").click();
  expect(element("verdict").textContent, "rejected");

  element("word").value = "001";
  element("word").dispatchEvent(new Event("input"));
  expect(element("back").disabled, true);
  element("step").click();
  expect(states(), "ε-NFA: {q0,q1} / Without ε: {q0,q1} / DFA: D1 / Minimal DFA: M1");
  document.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
  element("word").dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
  expect(element("verdict").textContent, "accepted");
  expect(states().split(" / ")[0], `ε-NFA: {q0,${hostile},done}`);
  expect(getComputedStyle(document.querySelector(".current circle")).fill, "rgb(253, 230, 138)");
  element("back").click();
  expect(element("verdict").textContent, "2 of 3 read");

  expect(document.images.length, 0);
  expect(document.querySelectorAll(".still svg").length, 5);
  expect(document.querySelectorAll(".still .current").length, 0);
  for (const svg of document.querySelectorAll("svg")) {
    const frame = svg.getBoundingClientRect();
    for (const text of svg.querySelectorAll("text")) {
      const { left, right, top, bottom } = text.getBoundingClientRect();
      expect(left >= frame.left && right <= frame.right && top >= frame.top && bottom <= frame.bottom, true);
    }
  }
  document.title = "passed";
} catch (error) {
  document.title = `failed: ${error.message}`;
}
