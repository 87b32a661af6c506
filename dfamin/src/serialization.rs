//! Serde support, through the one reader and the one writer of the JSON format.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use serde_json::Value;

use crate::{Automaton, Engine, Format, ReadOptions};

/// The fields of the versioned JSON format. A binary format may be unable to
/// describe its own values, so it gets the JSON text as one string.
impl Serialize for Automaton {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let text = self.to_text(Format::Json).map_err(ser::Error::custom)?;
        if !serializer.is_human_readable() {
            return text.serialize(serializer);
        }
        text.parse::<Value>().map_err(ser::Error::custom)?.serialize(serializer)
    }
}

/// Checks all that the reader of JSON files checks.
impl<'de> Deserialize<'de> for Automaton {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = if deserializer.is_human_readable() {
            Value::deserialize(deserializer)?.to_string()
        } else {
            String::deserialize(deserializer)?
        };
        let options = ReadOptions::new().with_format(Format::Json);
        Engine::new().read_bytes(text.as_bytes(), "automaton", &options).map_err(de::Error::custom)
    }
}
