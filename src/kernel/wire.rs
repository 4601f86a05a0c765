//! Jupyter's messages, as signed ZeroMQ frames (messaging protocol 5.3).

use std::time::SystemTime;

use bytes::Bytes;
use hmac::{Hmac, KeyInit, Mac};
use serde_json::{Value, json};
use sha2::Sha256;
use uuid::Uuid;

pub const VERSION: &str = "5.3";
const DELIMITER: &[u8] = b"<IDS|MSG>";

pub struct Message {
    /// The route back to the client.
    pub identities: Vec<Bytes>,
    pub header: Value,
    pub content: Value,
}

impl Message {
    pub fn kind(&self) -> &str {
        self.header["msg_type"].as_str().unwrap_or_default()
    }
}

#[derive(Clone)]
pub struct Codec {
    /// An empty key turns signing off.
    key: Vec<u8>,
    session: String,
}

impl Codec {
    pub fn new(key: &str) -> Self {
        Self {
            key: key.into(),
            session: Uuid::new_v4().to_string(),
        }
    }

    fn digest(&self, parts: &[Bytes]) -> Option<Hmac<Sha256>> {
        let mut digest = Hmac::new_from_slice(&self.key)
            .ok()
            .filter(|_| !self.key.is_empty())?;
        parts.iter().for_each(|part| Mac::update(&mut digest, part));
        Some(digest)
    }

    /// `None` for a message that is malformed or wrongly signed.
    pub fn decode(&self, frames: &[Bytes]) -> Option<Message> {
        let (identities, rest) =
            frames.split_at(frames.iter().position(|frame| frame == DELIMITER)?);
        let (signature, parts) = (rest.get(1)?, rest.get(2..6)?);
        if let Some(digest) = self.digest(parts) {
            digest.verify_slice(&hex::decode(signature).ok()?).ok()?;
        }
        let (header, content) = (
            serde_json::from_slice(&parts[0]).ok()?,
            serde_json::from_slice(&parts[3]).ok()?,
        );
        Some(Message {
            identities: identities.to_vec(),
            header,
            content,
        })
    }

    /// A message caused by `parent`, routed as its reply.
    pub fn encode(&self, parent: &Message, kind: &str, content: &Value) -> Vec<Bytes> {
        let header = json!({
            "msg_id": Uuid::new_v4().to_string(),
            "session": self.session,
            "username": "tarski",
            "date": humantime::format_rfc3339_micros(SystemTime::now()).to_string(),
            "msg_type": kind,
            "version": VERSION,
        });
        let parts = [&header, &parent.header, &json!({}), content]
            .map(|part| Bytes::from(part.to_string()));
        let signature = self
            .digest(&parts)
            .map(|digest| hex::encode(digest.finalize().into_bytes()))
            .unwrap_or_default();
        parent
            .identities
            .iter()
            .cloned()
            .chain([DELIMITER.into(), signature.into()])
            .chain(parts)
            .collect()
    }
}

/// The content of a `kernel_info_reply`.
pub fn information() -> Value {
    let version = env!("CARGO_PKG_VERSION");
    json!({
        "status": "ok",
        "protocol_version": VERSION,
        "implementation": "tarski",
        "implementation_version": version,
        "language_info": {"name": "tarski", "version": version, "mimetype": "text/plain", "file_extension": ".tarski"},
        "banner": format!("tarski {version}"),
        "help_links": [],
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_message_signed_with_the_key_is_read() {
        let parent = Message {
            identities: vec!["client".into()],
            header: json!({}),
            content: json!({}),
        };
        let codec = Codec::new("key");
        let mut frames = codec.encode(&parent, "execute_request", &json!({"code": "1"}));
        let message = codec.decode(&frames).unwrap();
        assert_eq!(
            (message.kind(), &message.content["code"]),
            ("execute_request", &json!("1"))
        );
        assert_eq!(message.identities, parent.identities);
        assert!(Codec::new("another key").decode(&frames).is_none());
        frames[6] = r#"{"code": "2"}"#.into();
        assert!(codec.decode(&frames).is_none());
        assert!(codec.decode(&frames[..4]).is_none());
    }
}
