//! A finite automaton as JFLAP saves it. No entity is expanded, and nothing outside the file is read.

use quick_xml::events::{BytesStart, Event};

use super::names::Names;
use super::text::{File, Word};
use super::{Contents, Format};
use crate::automaton::StateId;
use crate::automaton::nfa::{Label, Nfa, RuleId};
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::collections::interner::Map;
use crate::error::{Error, Result};
use crate::limits::{Enforce, Limit, Limits};

/// An element. They lie in one list, so that no depth of nesting needs recursion.
struct Element {
    tag: String,
    id: Option<String>,
    name: Option<String>,
    text: String,
    children: Vec<usize>,
    place: [usize; 2],
}

struct Document<'a> {
    file: File<'a>,
    /// The first element stands for the file itself.
    elements: Vec<Element>,
}

pub(super) fn parse(file: File<'_>, limits: &Limits) -> Result<Contents> {
    let document = Document::read(file)?;
    let structure = document.only_child(&document.elements[0], "structure")?;
    document.check_kind(document.only_child(structure, "type")?)?;
    // Before JFLAP 6 there was no `automaton` element.
    let automaton = document.children(structure, "automaton").next().unwrap_or(structure);
    let (mut nfa, mut names, mut ids, mut start) =
        (Nfa::empty(Unit::Char), Names::default(), Map::default(), None);
    for element in document.children(automaton, "state") {
        let id = element
            .id
            .as_deref()
            .ok_or_else(|| document.error(element, "this state has no `id`"))?
            .trim();
        let state = nfa.push_state();
        if ids.insert(id, state).is_some() {
            return Err(document.error(element, format!("repeated state: the id {id:?} is taken")));
        }
        let name = element.name.as_deref().map(str::trim).filter(|it| !it.is_empty());
        let name = name.map_or(format!("q{id}"), String::from);
        // JFLAP lets two states have one name.
        match names.find(&name) {
            Some(_) => _ = names.add_like(&name),
            None => _ = names.add(&name).map_err(|fault| document.error(element, fault))?,
        }
        nfa.states[state.index()].accepts =
            document.children(element, "final").next().map(|_| RuleId::ONLY);
        if document.children(element, "initial").next().is_some() && start.replace(state).is_some()
        {
            return Err(document.error(element, "this is a second initial state"));
        }
    }
    nfa.start = start.ok_or_else(|| {
        document
            .error(automaton, "the automaton has no initial state")
            .help("in JFLAP, right-click a state and choose Initial")
    })?;
    for element in document.children(automaton, "transition") {
        let end = |tag: &'static str| -> Result<StateId> {
            let end = document.only_child(element, tag)?;
            let unknown = || {
                document.error(end, format!("unknown state: none has the id {:?}", end.text.trim()))
            };
            ids.get(&end.text.trim()).copied().ok_or_else(unknown)
        };
        let (first, last) = (end("from")?, end("to")?);
        // A word goes through a new state after each symbol but its last.
        let (mut from, mut word) =
            (first, document.only_child(element, "read")?.text.chars().peekable());
        if word.peek().is_none() {
            nfa.push_edge(from, Label::Epsilon, last);
        }
        while let Some(symbol) = word.next() {
            let target = if word.peek().is_some() { nfa.push_state() } else { last };
            if target.index() == names.list().len() {
                limits
                    .check(Limit::NfaStates, nfa.states.len())
                    .map_err(|error| error.prefixed(file.name))?;
                names.add_like(&String::from_iter(names.list()[first.index()].chars().take(20)));
            }
            let label = nfa.label(&SymbolSet::single(symbol.into()));
            nfa.push_edge(from, label, target);
            from = target;
        }
    }
    Ok(Contents { nfa, names: names.into_list(), first_number: 0, format: Format::Jflap })
}

impl<'a> Document<'a> {
    fn read(file: File<'a>) -> Result<Self> {
        let new = |tag: &str, place| Element {
            tag: tag.into(),
            id: None,
            name: None,
            text: String::new(),
            children: Vec::new(),
            place,
        };
        let (mut elements, mut open) = (vec![new("", [0; 2])], vec![0]);
        let mut reader = quick_xml::Reader::from_str(file.text);
        reader.config_mut().expand_empty_elements = true;
        loop {
            let (start, event) = (reader.buffer_position() as usize, reader.read_event());
            let end = reader.buffer_position() as usize;
            let place = if file.text.get(start..end).is_some() { [start, end] } else { [0; 2] };
            let fault = |message: String| file.error(Word { text: "", place }, message);
            let damaged =
                |error: &dyn std::fmt::Display| fault(format!("the XML is damaged: {error}"));
            let parent = open[open.len() - 1];
            match event.map_err(|error| damaged(&error))? {
                Event::Start(tag) => {
                    let [id, name] = ["id", "name"]
                        .map(|key| attribute(&tag, key).map_err(|error| damaged(&error)));
                    let index = elements.len();
                    elements.push(Element {
                        id: id?,
                        name: name?,
                        ..new(tag.name().as_ref(), place)
                    });
                    elements[parent].children.push(index);
                    open.push(index);
                }
                Event::End(_) => _ = open.pop(),
                Event::Text(text) => elements[parent].text += &text,
                Event::CData(text) => elements[parent].text += &text,
                Event::GeneralRef(_) => {
                    let text = quick_xml::escape::unescape(&file.text[place[0]..place[1]]);
                    elements[parent].text += &text.map_err(|_| {
                        fault("entities are not expanded, other than those of XML itself".into())
                    })?;
                }
                Event::DocType(_) => {
                    return Err(fault(
                        "a JFLAP file has no DOCTYPE, and entities are not expanded".into(),
                    ));
                }
                Event::Eof if parent == 0 => return Ok(Document { file, elements }),
                Event::Eof => {
                    return Err(file.error(
                        file.end(),
                        format!("the file is cut off inside <{}>", elements[parent].tag),
                    ));
                }
                _ => {}
            }
        }
    }

    fn children<'d>(
        &'d self,
        parent: &'d Element,
        tag: &'d str,
    ) -> impl Iterator<Item = &'d Element> {
        parent
            .children
            .iter()
            .map(|&child| &self.elements[child])
            .filter(move |child| child.tag == tag)
    }

    fn only_child<'d>(&'d self, parent: &'d Element, tag: &'d str) -> Result<&'d Element> {
        let mut children = self.children(parent, tag);
        match (children.next(), children.next()) {
            (Some(only), None) => Ok(only),
            (None, _) => {
                Err(self
                    .error(parent, format!("a JFLAP file has a <{tag}> here, and this has none")))
            }
            (_, Some(second)) => Err(self.error(second, format!("this is a second <{tag}>"))),
        }
    }

    fn error(&self, element: &Element, message: impl Into<String>) -> Error {
        self.file.error(Word { text: "", place: element.place }, message)
    }

    fn check_kind(&self, element: &Element) -> Result<()> {
        let kind = match element.text.trim() {
            "fa" => return Ok(()),
            "pda" => "a pushdown automaton, which has a stack".into(),
            "turing" | "turingbb" => "a Turing machine".into(),
            "mealy" => "a Mealy machine".into(),
            "moore" => "a Moore machine".into(),
            "grammar" => "a grammar".into(),
            "re" => "a regular expression".into(),
            other => format!("something of the type {other:?}"),
        };
        Err(self.error(
            element,
            format!("this JFLAP file holds {kind}, and only a finite automaton can be read"),
        ))
    }
}

fn attribute(tag: &BytesStart<'_>, key: &str) -> Result<Option<String>, quick_xml::Error> {
    let Some(attribute) = tag.try_get_attribute(key)? else { return Ok(None) };
    Ok(Some(quick_xml::escape::unescape(&attribute.value)?.into()))
}
