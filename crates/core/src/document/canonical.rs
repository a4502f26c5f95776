//! The one spelling of a case that its hash is taken of. It must never change, since filed work papers quote it.

use super::node::Node;
use sha2::{Digest, Sha256};

/// The keys of a series that only say where its values came from.
const PROVENANCE: [&str; 12] = [
    "file",
    "files",
    "column",
    "node",
    "sheet",
    "stamp",
    "date_order",
    "decimal",
    "epoch",
    "year_start",
    "year_named",
    "warnings",
];

impl Node {
    /// JSON with sorted keys, no spaces, the series inside and no word of the files they came from.
    pub fn canonical(&self) -> String {
        let mut text = String::new();
        write(&self.without_provenance(), &mut |part| text.push_str(part));
        text
    }

    /// The SHA-256 of [`Node::canonical`], in hexadecimal.
    pub fn sha256(&self) -> String {
        let mut hash = Sha256::new();
        write(&self.without_provenance(), &mut |part| hash.update(part));
        format!("{:x}", hash.finalize())
    }

    /// The keys that only tell how this series, whose values are inside it, was read. They change no result.
    #[doc(hidden)]
    pub fn provenance_keys(&self) -> impl Iterator<Item = &'static str> {
        // Once a series has dates, they stand in UTC and its clock has done its work.
        PROVENANCE.into_iter().chain((!self.get("first_utc").is_null()).then_some("clock"))
    }

    fn without_provenance(&self) -> Node {
        let mut copy = self.clone();
        for at in self.series_paths() {
            self.at(&at).provenance_keys().for_each(|key| copy.remove(&at.key(key)));
        }
        copy
    }
}

/// Gives the text in parts, because 20 years of hours are several megabytes.
fn write(node: &Node, out: &mut dyn FnMut(&str)) {
    let comma = |index: usize| if index == 0 { "" } else { "," };
    match node {
        Node::Table(table) => {
            let mut table = table.clone();
            table.sort_keys();
            out("{");
            for (index, (key, value)) in table.into_iter().enumerate() {
                out(comma(index));
                write(&Node::Text(key), out);
                out(":");
                write(&value, out);
            }
            out("}");
        }
        Node::List(items) => {
            out("[");
            for (index, item) in items.iter().enumerate() {
                out(comma(index));
                write(item, out);
            }
            out("]");
        }
        Node::Hours(hours) => {
            out("\"");
            hours.each_line(&mut |line| [line, "\\n"].into_iter().for_each(&mut *out));
            out("\"");
        }
        plain => out(&serde_json::to_string(plain).unwrap_or_default()),
    }
}

#[cfg(test)]
mod tests {
    use super::Node;

    #[test]
    fn the_spelling_and_its_hash_are_fixed() {
        let text = format!(
            "title = 'A \"B\"'\nformat = 1\n[zones.Z.energy.hourly]\nfile = 'a.csv'\nclock = 'utc'\n\
             values = '{}0.000001 NA -0 1e21'\n[rec.price]\nvalues = [1.0, 2.5]",
            "7.50 ".repeat(23)
        );
        let expected = format!(
            r#"{{"format":1,"rec":{{"price":{{"values":[1,2.5]}}}},"title":"A \"B\"","zones":{{"Z":{{"energy":{{"hourly":{{"clock":"utc","values":"{}0.000001\nNA -0 1000000000000000000000\n"}}}}}}}}}}"#,
            "7.5 ".repeat(23)
        );
        let document = Node::parse(&text).unwrap();
        assert_eq!(document.canonical(), expected);
        // From sha256sum.
        assert_eq!(document.sha256(), "55c3d604c10366a4b24b81fb91ce4c4dee4deb9436d223641f3839d606bf7899");
    }
}
