//! Text as people save it: in any common encoding, with any line end, accents composed or not.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::budget::{self, Size};
use crate::error::{Error, Result};

/// Marks that editors put at the start and at the end of a file.
const BYTE_ORDER_MARK: char = '\u{feff}';
const END_OF_FILE_MARK: char = '\u{1a}';

#[derive(Clone, Copy)]
enum Encoding {
    /// UTF-8, or Windows-1252 for a line that is not UTF-8.
    Bytes,
    Utf16Little,
    Utf16Big,
}

impl Encoding {
    /// Without a mark, UTF-16 shows by the zero that is half of each ASCII character.
    fn of(start: &[u8]) -> Self {
        let zeros = |parity: usize| start.iter().take(256).skip(parity).step_by(2).filter(|byte| **byte == 0).count();
        let many = start.len().min(256) / 8;
        match start {
            [0xff, 0xfe, ..] => Self::Utf16Little,
            [0xfe, 0xff, ..] => Self::Utf16Big,
            _ if zeros(1) > many.max(zeros(0)) => Self::Utf16Little,
            _ if zeros(0) > many => Self::Utf16Big,
            _ => Self::Bytes,
        }
    }

    /// The line end that these bytes are, if they are one.
    fn line_end(self, unit: &[u8]) -> Option<u8> {
        match (self, unit) {
            (Self::Bytes, &[byte]) | (Self::Utf16Little, &[byte, 0]) | (Self::Utf16Big, &[0, byte]) => {
                matches!(byte, b'\n' | b'\r').then_some(byte)
            }
            _ => None,
        }
    }

    fn unit_length(self) -> usize {
        if matches!(self, Self::Bytes) { 1 } else { 2 }
    }

    fn decode(self, line: &[u8]) -> Cow<'_, str> {
        let encoding = match self {
            Self::Bytes if let Ok(text) = str::from_utf8(line) => return text.into(),
            Self::Bytes => WINDOWS_1252,
            Self::Utf16Little => UTF_16LE,
            Self::Utf16Big => UTF_16BE,
        };
        encoding.decode_without_bom_handling(line).0
    }
}

/// The lines of a stream, each with `\n` at its end, and each as soon as it has arrived.
pub struct Lines<R> {
    input: R,
    encoding: Option<Encoding>,
    after_return: bool,
    longest: u64,
}

impl<R: BufRead> Lines<R> {
    pub fn new(input: R, longest: u64) -> Self {
        Self { input, encoding: None, after_return: false, longest }
    }

    fn read(&mut self) -> io::Result<Option<String>> {
        let mut line = Vec::new();
        loop {
            let arrived = match self.input.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                arrived => arrived?,
            };
            let encoding = *self.encoding.get_or_insert_with(|| Encoding::of(arrived));
            let unit = encoding.unit_length();
            let mut end = None;
            let before_end = arrived.iter().position(|byte| {
                line.push(*byte);
                end = if line.len() % unit == 0 { encoding.line_end(&line[line.len() - unit..]) } else { None };
                end.is_some()
            });
            let taken = before_end.map_or(arrived.len(), |index| index + 1);
            self.input.consume(taken);
            budget::tick();
            if line.len() as u64 > self.longest {
                return Err(io::Error::other(format!("a line is longer than the limit `{}`", Size::TextLength.name())));
            }
            if let Some(end) = end {
                line.truncate(line.len() - unit);
                if std::mem::replace(&mut self.after_return, end == b'\r') && end == b'\n' && line.is_empty() {
                    continue;
                }
            } else if taken > 0 {
                continue;
            } else if line.is_empty() {
                return Ok(None);
            }
            let text = encoding.decode(&line);
            let text = text.trim_start_matches(BYTE_ORDER_MARK).trim_end_matches(END_OF_FILE_MARK);
            return Ok(Some(normalized(text).into_owned() + "\n"));
        }
    }
}

impl<R: BufRead> Iterator for Lines<R> {
    type Item = io::Result<String>;

    fn next(&mut self) -> Option<Self::Item> {
        self.read().transpose()
    }
}

/// The text with `\n` for each line end, and with its accents composed.
pub fn normalized(text: &str) -> Cow<'_, str> {
    if !text.contains('\r') && (text.is_ascii() || is_nfc(text)) {
        return text.into();
    }
    text.replace("\r\n", "\n").replace('\r', "\n").nfc().collect::<String>().into()
}

/// The text of a file of at most `longest` bytes.
pub fn read_file(path: &Path, longest: u64) -> Result<String> {
    let read = || {
        // The name in a script has composed accents, and the one on the disk may not.
        let decomposed = || File::open(path.to_string_lossy().nfd().collect::<String>());
        let file = File::open(path).or_else(|error| decomposed().map_err(|_| error))?;
        let mut text = String::new();
        for line in Lines::new(BufReader::new(file), longest) {
            text += &line?;
            if text.len() as u64 > longest {
                return Err(io::Error::other(format!("it is larger than the limit `{}`", Size::TextLength.name())));
            }
        }
        if text.contains('\0') {
            Err(io::Error::other("it is not text in UTF-8, UTF-16 or Windows-1252"))
        } else {
            Ok(text)
        }
    };
    read().map_err(|error| Error::of_file("read", path, &error))
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: &str = "# “é”\n\nété = 2\nété²\n";

    fn decoded(bytes: &[u8], chunk: usize) -> String {
        Lines::new(BufReader::with_capacity(chunk, bytes), 100).collect::<io::Result<_>>().unwrap()
    }

    #[test]
    fn every_way_to_save_a_text_gives_the_same_lines() {
        let marked = format!("\u{feff}{CLEAN}");
        let texts =
            [CLEAN.into(), marked, CLEAN.replace('\n', "\r\n"), CLEAN.replace('\n', "\r"), CLEAN.nfd().collect()];
        for text in texts.iter().map(String::as_str).chain([CLEAN.trim_end()]) {
            let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
            for bytes in [text.as_bytes(), &utf16(u16::to_le_bytes), &utf16(u16::to_be_bytes)] {
                for chunk in [3, 1000] {
                    assert_eq!(decoded(bytes, chunk), CLEAN, "{bytes:?}");
                }
            }
        }
        assert_eq!(decoded(&WINDOWS_1252.encode(CLEAN).0, 1000), CLEAN);
    }

    #[test]
    fn an_endless_line_is_refused() {
        assert!(Lines::new(BufReader::new(io::repeat(b'1')), 100_000).next().unwrap().is_err());
    }
}
