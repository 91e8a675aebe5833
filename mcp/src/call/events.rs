//! Finds the data of server-sent events, wherever the bytes are split.

#[derive(Default)]
pub struct Events {
    /// How many bytes have been scanned.
    consumed: usize,
    /// The data lines of the event that has not ended yet.
    lines: Vec<String>,
    /// The data of each event that has.
    pub all: Vec<String>,
}

impl Events {
    /// `bytes` are all that have arrived so far.
    pub fn scan(&mut self, bytes: &[u8]) {
        while let Some(length) = bytes[self.consumed..].iter().position(|byte| *byte == b'\n') {
            let line = String::from_utf8_lossy(&bytes[self.consumed..self.consumed + length]);
            let line = line.trim_end_matches('\r');
            self.consumed += length + 1;
            if let Some(data) = line.strip_prefix("data:") {
                self.lines.push(data.strip_prefix(' ').unwrap_or(data).to_owned());
            } else if line.is_empty() && !self.lines.is_empty() {
                self.all.push(self.lines.join("\n"));
                self.lines.clear();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn events_are_found_a_byte_at_a_time() {
        let bytes =
            "data: é\r\ndata:b\r\n\r\n: idle\n\nid: 1\ndata: c\n\ndata: unended\n".as_bytes();
        let mut events = Events::default();
        for end in 0..=bytes.len() {
            events.scan(&bytes[..end]);
        }
        assert_eq!(events.all, ["é\nb", "c"]);
    }
}
