//! The macros that declare inputs, and the trait by which a Rust type says what sort of input it is.

use super::field::{Count, Field, Kind};
use indexmap::IndexMap;

/// A type that an input may have.
pub(crate) trait Input {
    /// The part of an entry that follows from the type alone.
    const FIELD: Field;
}

/// Declares types as inputs of one kind.
macro_rules! plain_input {
    ($kind:ident: $($name:ty),+) => {
        $(impl $crate::catalogue::Input for $name {
            const FIELD: $crate::catalogue::Field = $crate::catalogue::Field::of($crate::catalogue::Kind::$kind);
        })+
    };
}

plain_input!(Text: String);
plain_input!(Flag: bool);
plain_input!(Number: f64);
plain_input!(Whole: i32, u32);

impl<T: Input> Input for Option<T> {
    const FIELD: Field = T::FIELD;
}

impl<T: Input> Input for Vec<T> {
    const FIELD: Field = Field {
        count: if matches!(T::FIELD.count, Count::List) { Count::Grid } else { Count::List },
        ..T::FIELD
    };
}

impl<T: Input> Input for IndexMap<String, T> {
    const FIELD: Field = Field { count: Count::Named, ..T::FIELD };
}

impl Field {
    /// Every table may carry a note.
    pub(crate) const NOTE: Field = Field::of(Kind::Text).named(
        &["note"],
        "Note",
        "The source of these inputs, or the reason for them. The work papers print it.",
        &[],
    );

    /// Its key is the last of `keys`, and it is needed if that is among `needs`.
    pub(crate) const fn named(
        self,
        keys: &[&'static str],
        label: &'static str,
        help: &'static str,
        needs: &[&str],
    ) -> Field {
        let (key, mut is_needed, mut index) = (keys[keys.len() - 1], false, 0);
        while index < needs.len() {
            is_needed |= needs[index].eq_ignore_ascii_case(key);
            index += 1;
        }
        Field { key, label, help: help.trim_ascii_start(), is_needed, ..self }
    }
}

/// Declares a table of the case file. Each takes a `note` and refuses unknown keys. The keys after `needs` are
/// those that every such table must have.
///
/// A key is written as its help sentence, its Rust field, its unit in square brackets if it has one, its label, and
/// any of the methods of [`Field`] that set its ranges and its default:
///
/// ```text
/// /// The installed capacity of this phase.
/// pub mw: Option<f64> ["MW"] = "Size".legal(0.001, 1e5).usual(5.0, 4000.0),
/// ```
macro_rules! table {
    (
        $(#[doc = $about:literal])+
        pub struct $name:ident $(is $kind:ident)? $(needs [$($need:literal),+])? {
            $(
                $(#[doc = $help:literal])+
                $(@[$attribute:meta])*
                pub $field:ident $(as $key:literal)?: $type:ty $([$unit:literal])?
                    = $label:literal $(.$method:ident($($argument:expr),*))*,
            )*
        }
    ) => {
        $(#[doc = $about])+
        #[derive(Clone, Debug, Default, PartialEq, serde::Deserialize)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[cfg_attr(feature = "schema", schemars(transform = $crate::schema::describe::<$name>))]
        #[serde(default, deny_unknown_fields)]
        #[non_exhaustive]
        pub struct $name {
            $(
                $(#[doc = $help])+
                $(#[doc = concat!(" Unit: ", $unit, ".")])?
                $(#[$attribute])*
                $(#[serde(rename = $key)])?
                pub $field: $type,
            )*
            /// The source of these inputs, or the reason for them. The work papers print it.
            pub note: Option<String>,
        }

        impl $crate::catalogue::Input for $name {
            const FIELD: $crate::catalogue::Field = {
                use $crate::catalogue::{Field, Kind};
                #[allow(dead_code, reason = "a table may have no key but its note")]
                const NEEDS: &[&str] = &[$($($need),+)?];
                const CHILDREN: &[Field] = &[
                    $(
                        <$type as $crate::catalogue::Input>::FIELD
                            .named(&[stringify!($field) $(, $key)?], $label, concat!($($help),+), NEEDS)
                            $(.measured_in($unit))?
                            $(.$method($($argument),*))*,
                    )*
                    Field::NOTE,
                ];
                let kinds = [Kind::Table $(, Kind::$kind)?];
                Field { children: CHILDREN, ..Field::of(kinds[kinds.len() - 1]) }
            };
        }
    };
}

/// Declares a choice among words. Each is written as its help sentence, its variant, its word and its label.
macro_rules! choice {
    (
        $(#[doc = $about:literal])+
        pub enum $name:ident { $($(#[doc = $help:literal])+ $variant:ident = $word:literal $label:literal,)+ }
    ) => {
        $(#[doc = $about])+
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize, serde::Serialize)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[non_exhaustive]
        pub enum $name {
            $($(#[doc = $help])+ #[serde(rename = $word)] $variant,)+
        }

        impl $name {
            /// Its word in a case file, its label and its help sentence.
            pub fn choice(self) -> $crate::catalogue::Choice {
                <$name as $crate::catalogue::Input>::FIELD.choices[self as usize]
            }
        }

        impl $crate::catalogue::Input for $name {
            const FIELD: $crate::catalogue::Field = {
                use $crate::catalogue::{Choice, Field, Kind};
                const CHOICES: &[Choice] =
                    &[$(Choice { word: $word, label: $label, help: concat!($($help),+).trim_ascii_start() }),+];
                Field { choices: CHOICES, ..Field::of(Kind::Choice) }
            };
        }
    };
}
