//! Reads typed values out of a [`Node`], with errors in the user's terms.

use super::Node;
use crate::problem::{Code, Path, Problem, Step, nearest};
use crate::words::{figure, listed, quoted};
use serde::de::value::StrDeserializer;
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use std::fmt::Display;

impl de::Error for Problem {
    fn custom<T: Display>(message: T) -> Problem {
        Path::default().problem(message.to_string())
    }

    fn unknown_field(key: &str, known: &'static [&'static str]) -> Problem {
        let near = nearest(key, known.iter().copied()).unwrap_or_default();
        Problem::custom(format!("The key {} is unknown. Did you mean \"{near}\"?", quoted(key)))
            .coded(Code::UnknownKey)
    }

    fn unknown_variant(word: &str, known: &'static [&'static str]) -> Problem {
        let known = listed(known.iter().map(|word| quoted(word)), "or");
        Problem::custom(format!("{} is not a choice here. Use {known}.", quoted(word)))
            .coded(Code::UnknownName)
    }
}

/// Errors start at the value and gain their path on the way out.
fn within(step: Step, mut problem: Problem) -> Problem {
    problem.path.0.insert(0, step);
    problem
}

impl Node {
    fn is_not(&self, wanted: &str) -> Problem {
        let found = match self {
            Node::Null => return Path::default().missing(format!("This is blank. Give {wanted}.")),
            Node::Text(text) if text.is_empty() => return Node::Null.is_not(wanted),
            Node::Bool(flag) => flag.to_string(),
            Node::Number(number) => figure(*number),
            Node::Text(text) => format!("The text {}", quoted(text)),
            Node::List(_) | Node::Hours(_) => "A list".to_owned(),
            Node::Table(_) => "A table".to_owned(),
        };
        Path::default().problem(format!("{found} is not what this key takes. Give {wanted}."))
    }

    fn finite(&self) -> Result<f64, Problem> {
        match self {
            Node::Number(number) if number.is_finite() => Ok(*number),
            Node::Text(text) if !text.is_empty() => {
                let fraction = text.trim().strip_suffix('%').and_then(|size| size.trim().parse::<f64>().ok());
                let wanted = match fraction {
                    Some(size) => format!("a fraction, without quotes: {}", figure(size / 100.0)),
                    None => "a number, without quotes or a unit".to_owned(),
                };
                Err(self.is_not(&wanted).in_form(format!("{} is not a number. Enter one.", quoted(text))))
            }
            _ => Err(self.is_not("a number")),
        }
    }

    fn whole(&self, low: f64, high: f64) -> Result<f64, Problem> {
        match self.finite()? {
            number if number.fract() != 0.0 => Err(self.is_not("a whole number")),
            number if number < low => Err(self.is_not("a larger number")),
            number if number > high => Err(self.is_not("a smaller number")),
            number => Ok(number),
        }
    }
}

impl<'de> Deserializer<'de> for &'de Node {
    type Error = Problem;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        match self {
            Node::List(_) => self.deserialize_seq(visitor),
            _ => self.deserialize_str(visitor),
        }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        if let Node::Bool(flag) = self {
            visitor.visit_bool(*flag)
        } else {
            Err(self.is_not("true or false"))
        }
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        visitor.visit_f64(self.finite()?)
    }

    fn deserialize_i32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        visitor.visit_i32(self.whole(i32::MIN.into(), i32::MAX.into())? as i32)
    }

    fn deserialize_u32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        visitor.visit_u32(self.whole(0.0, u32::MAX.into())? as u32)
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        visitor.visit_str(self.text().ok_or_else(|| self.is_not("text in quotes"))?)
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        self.deserialize_str(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        match self {
            // Serde would copy the hours one by one. `Node::case` hands them over afterwards.
            Node::Null | Node::Hours(_) => visitor.visit_none(),
            _ => visitor.visit_some(self),
        }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        match self {
            Node::List(items) => visitor.visit_seq(Items(items.iter().enumerate())),
            _ => Err(self.is_not("a list in square brackets")),
        }
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        // A table whose keys are the user's own names may carry a note like any other.
        let named = self.entries().filter(|(key, value)| *key != "note" || value.text().is_none());
        match self {
            Node::Table(_) => {
                visitor.visit_map(Entries { rest: named.collect::<Vec<_>>().into_iter(), last: None })
            }
            _ => Err(self.is_not("a table")),
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        keys: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Problem> {
        match self {
            Node::Table(_) => visitor
                .visit_map(Entries { rest: self.entries().collect::<Vec<_>>().into_iter(), last: None }),
            _ => {
                Err(self
                    .is_not(&format!("a table, with keys such as {}", listed(keys.iter().take(2), "and"))))
            }
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &'static str,
        words: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Problem> {
        let wanted = || self.is_not(&listed(words.iter().map(|word| quoted(word)), "or"));
        visitor.visit_enum(StrDeserializer::new(self.text().ok_or_else(wanted)?))
    }

    serde::forward_to_deserialize_any! {
        i8 i16 i64 u8 u16 u64 f32 char bytes byte_buf unit unit_struct newtype_struct tuple tuple_struct
        identifier ignored_any
    }
}

struct Items<'de>(std::iter::Enumerate<std::slice::Iter<'de, Node>>);

impl<'de> SeqAccess<'de> for Items<'de> {
    type Error = Problem;

    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>, Problem> {
        let read =
            |(index, item)| seed.deserialize(item).map_err(|problem| within(Step::Index(index), problem));
        self.0.next().map(read).transpose()
    }
}

struct Entries<'de> {
    rest: std::vec::IntoIter<(&'de str, &'de Node)>,
    last: Option<(&'de str, &'de Node)>,
}

impl<'de> MapAccess<'de> for Entries<'de> {
    type Error = Problem;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>, Problem> {
        self.last = self.rest.next();
        let Some((key, _)) = self.last else { return Ok(None) };
        let read = seed.deserialize(StrDeserializer::new(key));
        read.map(Some).map_err(|problem| within(Step::Key(key.to_owned()), problem))
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, Problem> {
        let (key, value) = self.last.unwrap_or(("", &Node::Null));
        seed.deserialize(value).map_err(|problem| within(Step::Key(key.to_owned()), problem))
    }
}
