"use strict";

const $ = (id) => document.getElementById(id);
const all = (parent, selector) => [...parent.querySelectorAll(selector)];
const numbers = (text, separator) => text.split(separator).filter(Boolean).map(Number);
const span = (textContent, more) => Object.assign(document.createElement("span"), { textContent }, more);

// A DFA is an NFA too, so one simulation serves every diagram.
const machines = all(document, "figure:not(.still) svg").map((svg) => ({
  title: svg.querySelector("title").textContent,
  states: all(svg, ".state"),
  start: Number(svg.querySelector(".start").dataset.state),
  arrows: all(svg, ".arrow").map((element) => ({
    element,
    from: Number(element.dataset.from),
    to: Number(element.dataset.to),
    isEpsilon: element.classList.contains("epsilon"),
    ranges: element.dataset.reads.split(" ").filter(Boolean).map((range) => numbers(range, "-")),
  })),
}));

/** The closure of `seeds`, and the arrows taken to get there. */
function close(machine, seeds, taken) {
  const states = new Set(seeds);
  // A set is iterated as it grows.
  for (const state of states) {
    for (const arrow of machine.arrows.filter((arrow) => arrow.isEpsilon && arrow.from === state)) {
      states.add(arrow.to);
      taken.push(arrow);
    }
  }
  return { states, taken };
}

function run(machine, symbols) {
  return symbols.reduce(({ states }, symbol) => {
    const reads = (arrow) => arrow.ranges.some(([first, last]) => first <= symbol && symbol <= last);
    const taken = machine.arrows.filter((arrow) => states.has(arrow.from) && reads(arrow));
    return close(machine, taken.map((arrow) => arrow.to), taken);
  }, close(machine, [machine.start], []));
}

const readsBytes = document.body.dataset.unit === "byte";
let symbols = [];
let position = 0;

function spell(symbol) {
  const character = String.fromCodePoint(symbol);
  const isHidden = /[\p{C}\p{Z}]/u.test(character) || (readsBytes && symbol > 0x7f);
  return symbol === 0x20 ? "␣" : isHidden ? `\\x{${symbol.toString(16).toUpperCase()}}` : character;
}

function moveTo(target) {
  position = Math.max(0, Math.min(target, symbols.length));
  let isAccepting = false;
  $("states").replaceChildren(...machines.map((machine) => {
    const { states, taken } = run(machine, symbols.slice(0, position));
    machine.states.forEach((element, state) => element.classList.toggle("current", states.has(state)));
    machine.arrows.forEach((arrow) => arrow.element.classList.toggle("taken", taken.includes(arrow)));
    const current = machine.states.filter((_, state) => states.has(state));
    isAccepting = current.some((element) => element.classList.contains("accepting"));
    const names = current.map((element) => element.querySelector("text").textContent).join(",");
    return span(`${machine.title}: ${!names ? "∅" : machine.title.endsWith("DFA") ? names : `{${names}}`}`);
  }));
  $("tape").replaceChildren(...symbols.map((symbol, at) =>
    span(spell(symbol), { className: at < position ? "read" : "", onclick: () => moveTo(at + 1) })));

  const isFinished = position === symbols.length;
  const verdict = isAccepting ? "accepted" : "rejected";
  $("verdict").className = isFinished ? verdict : "";
  $("verdict").textContent = !isFinished ? `${position} of ${symbols.length} read`
    : symbols.length ? verdict : `the empty word is ${verdict}`;
  $("reset").disabled = $("back").disabled = position === 0;
  $("step").disabled = $("finish").disabled = isFinished;
}

function load(word) {
  symbols = readsBytes ? [...new TextEncoder().encode(word)] : [...word].map((c) => c.codePointAt(0));
  moveTo(0);
}

$("word").oninput = () => load($("word").value);
$("word").onkeydown = (event) => {
  if (event.key === "Enter") moveTo(position + (event.shiftKey ? -1 : 1));
};
document.onkeydown = (event) => {
  const distance = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (distance && event.target !== $("word")) moveTo(position + distance);
};
$("reset").onclick = () => moveTo(0);
$("back").onclick = () => moveTo(position - 1);
$("step").onclick = () => moveTo(position + 1);
$("finish").onclick = () => moveTo(symbols.length);

const given = numbers(document.body.dataset.word, " ").map((code) => String.fromCodePoint(code)).join("");
$("word").value = given;
load(given);
