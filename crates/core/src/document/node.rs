//! A case as a tree of plain values, which can hold unfinished work.

use crate::problem::{Path, Step};
use crate::series::Hours;
use indexmap::IndexMap;
use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt;

/// A value in a case, or the whole case. A date is text.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Node {
    /// Nothing: an absent key, or a blank in a list.
    #[default]
    Null,
    /// True or false.
    Bool(bool),
    /// A number, whole or not.
    Number(f64),
    /// Text, which may be a date or a word of a choice.
    Text(String),
    /// A list of values.
    List(Vec<Node>),
    /// Values under keys, in the order in which they were given.
    Table(IndexMap<String, Node>),
    /// The values of a series, which copies of a case share.
    Hours(Hours),
}

impl Node {
    /// A table with these entries.
    pub fn table<'a>(entries: impl IntoIterator<Item = (&'a str, Node)>) -> Node {
        Node::Table(entries.into_iter().map(|(key, value)| (key.to_owned(), value)).collect())
    }

    /// Its number, if it is one.
    pub fn number(&self) -> Option<f64> {
        if let Node::Number(number) = self { Some(*number) } else { None }
    }

    /// Its text, if it is text.
    pub fn text(&self) -> Option<&str> {
        if let Node::Text(text) = self { Some(text) } else { None }
    }

    /// The items of a list; none for anything else.
    pub fn items(&self) -> &[Node] {
        if let Node::List(items) = self { items } else { &[] }
    }

    /// The entries of a table; none for anything else.
    pub fn entries(&self) -> impl Iterator<Item = (&str, &Node)> {
        let table = if let Node::Table(table) = self { Some(table) } else { None };
        table.into_iter().flatten().map(|(key, value)| (key.as_str(), value))
    }

    /// The value at `path`, or `Null`.
    pub fn at(&self, path: &Path) -> &Node {
        let found = path.0.iter().try_fold(self, |node, step| match (node, step) {
            (Node::Table(table), Step::Key(key)) => table.get(key),
            (Node::List(items), Step::Index(index)) => items.get(*index),
            _ => None,
        });
        found.unwrap_or(&Node::Null)
    }

    /// The value at the dotted `steps`, or `Null`.
    pub fn get(&self, steps: &str) -> &Node {
        self.at(&Path::of(steps))
    }

    /// Whether it is absent or blank.
    pub fn is_null(&self) -> bool {
        matches!(self, Node::Null)
    }

    /// The place at `path`, with the tables and lists that lead to it made as needed.
    pub fn place(&mut self, path: &Path) -> &mut Node {
        path.0.iter().fold(self, Node::child)
    }

    fn child(&mut self, step: &Step) -> &mut Node {
        match (&*self, step) {
            (Node::Table(_), Step::Key(_)) | (Node::List(_), Step::Index(_)) => {}
            (_, Step::Key(_)) => *self = Node::table([]),
            (_, Step::Index(_)) => *self = Node::List(Vec::new()),
        }
        match (self, step) {
            (Node::Table(table), Step::Key(key)) => table.entry(key.clone()).or_default(),
            (Node::List(items), Step::Index(index)) => {
                items.resize(items.len().max(index + 1), Node::Null);
                &mut items[*index]
            }
            (other, _) => other,
        }
    }

    /// Puts `value` at `path`. `Null` removes a key, and leaves a blank in a list.
    pub fn set(&mut self, path: &Path, value: impl Into<Node>) {
        match value.into() {
            Node::Null if path.last_key().is_some() => self.remove(path),
            value => *self.place(path) = value,
        }
    }

    /// Adds an item to the list at `path`, and gives its position.
    pub fn push(&mut self, path: &Path, item: Node) -> usize {
        let index = self.at(path).items().len();
        self.set(&path.index(index), item);
        index
    }

    /// Removes a key, or an item of a list.
    pub fn remove(&mut self, path: &Path) {
        if self.at(&path.parent()).is_null() {
            return;
        }
        match (self.place(&path.parent()), path.0.last()) {
            (Node::Table(table), Some(Step::Key(key))) => drop(table.shift_remove(key)),
            (Node::List(items), Some(Step::Index(index))) if *index < items.len() => {
                drop(items.remove(*index))
            }
            _ => {}
        }
    }

    /// Gives the key at `path` another name, in the same place among its neighbours.
    pub fn rename(&mut self, path: &Path, name: &str) {
        if let (false, Some(old)) = (self.at(path).is_null(), path.last_key())
            && let Node::Table(table) = self.place(&path.parent())
            && let Some((index, _, value)) = table.shift_remove_full(old)
        {
            table.insert_before(index, name.to_owned(), value);
        }
    }

    /// Calls `visit` on every table, parents first.
    pub fn each_table<'a>(&'a self, at: &Path, visit: &mut dyn FnMut(&Path, &'a Node)) {
        if let Node::Table(_) = self {
            visit(at, self);
        }
        let nested = |node: &Node| matches!(node, Node::Table(_) | Node::List(_));
        for (key, value) in self.entries().filter(|(_, value)| nested(value)) {
            value.each_table(&at.key(key), visit);
        }
        for (index, item) in self.items().iter().enumerate().filter(|(_, item)| nested(item)) {
            item.each_table(&at.index(index), visit);
        }
    }
}

impl From<f64> for Node {
    fn from(number: f64) -> Node {
        Node::Number(number)
    }
}

impl From<i32> for Node {
    fn from(number: i32) -> Node {
        Node::Number(number.into())
    }
}

impl From<bool> for Node {
    fn from(flag: bool) -> Node {
        Node::Bool(flag)
    }
}

impl From<&str> for Node {
    fn from(text: &str) -> Node {
        Node::Text(text.to_owned())
    }
}

impl From<String> for Node {
    fn from(text: String) -> Node {
        Node::Text(text)
    }
}

impl<T: Into<Node>> From<Vec<T>> for Node {
    fn from(items: Vec<T>) -> Node {
        Node::List(items.into_iter().map(Into::into).collect())
    }
}

impl<T: Into<Node>> From<Option<T>> for Node {
    fn from(value: Option<T>) -> Node {
        value.map_or(Node::Null, Into::into)
    }
}

impl Serialize for Node {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Node::Null => serializer.serialize_none(),
            Node::Bool(flag) => serializer.serialize_bool(*flag),
            Node::Number(number) if number.fract() == 0.0 && number.abs() < 1e15 => {
                serializer.serialize_i64(*number as i64)
            }
            // JSON would turn these into null, and so a bad value into an absent one.
            Node::Number(number) if !number.is_finite() => serializer.collect_str(number),
            Node::Number(number) => serializer.serialize_f64(*number),
            Node::Text(text) => serializer.serialize_str(text),
            Node::List(items) => items.serialize(serializer),
            Node::Table(table) => table.serialize(serializer),
            Node::Hours(hours) => hours.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Node {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Node, D::Error> {
        deserializer.deserialize_any(NodeVisitor)
    }
}

struct NodeVisitor;

impl<'de> Visitor<'de> for NodeVisitor {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value")
    }

    fn visit_unit<E>(self) -> Result<Node, E> {
        Ok(Node::Null)
    }

    fn visit_bool<E>(self, flag: bool) -> Result<Node, E> {
        Ok(flag.into())
    }

    fn visit_i64<E>(self, number: i64) -> Result<Node, E> {
        Ok(Node::Number(number as f64))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Node, E> {
        Ok(Node::Number(number as f64))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Node, E> {
        Ok(number.into())
    }

    fn visit_str<E>(self, text: &str) -> Result<Node, E> {
        Ok(text.into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Node, A::Error> {
        std::iter::from_fn(|| items.next_element().transpose()).collect::<Result<_, _>>().map(Node::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Node, A::Error> {
        let mut table = IndexMap::new();
        while let Some((key, value)) = entries.next_entry::<String, Node>()? {
            if table.contains_key(&key) {
                return Err(de::Error::custom(format!("the key {key:?} is given twice")));
            }
            if !value.is_null() {
                table.insert(key, value);
            }
        }
        Ok(Node::Table(table))
    }
}
