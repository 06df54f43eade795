//! Cuts a Graphviz file into tokens.

/// What is wrong, how to mend it, and the byte at which it is.
pub(super) struct Fault {
    pub at: usize,
    pub message: String,
    pub fix: &'static str,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    /// A name or number with no quotes, which may be a keyword.
    Word(String),
    /// What stood in quotes, or in the angle brackets of HTML.
    Quoted(String),
    /// `--` or `->`.
    Arrow,
    Sign(char),
    End,
}

pub(super) struct Tokens<'a> {
    text: &'a str,
    rest: &'a str,
    /// The token in hand, and the byte at which it starts.
    pub token: Token,
    pub at: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Result<Self, Fault> {
        let mut tokens = Self { text, rest: text, token: Token::End, at: 0 };
        tokens.advance().map(|_| tokens)
    }

    pub fn line_of(&self, at: usize) -> usize {
        self.text[..at].matches('\n').count() + 1
    }

    pub fn fault(&self, message: impl Into<String>, fix: &'static str) -> Fault {
        Fault { at: self.at, message: message.into(), fix }
    }

    /// Reads the next token, and returns the one that was in hand.
    pub fn advance(&mut self) -> Result<Token, Fault> {
        self.skip_blanks()?;
        let token = match self.rest.chars().next() {
            None => Token::End,
            Some(opening @ ('"' | '“' | '”' | '„')) => self.quoted(opening)?,
            Some('<') => self.html()?,
            Some('-') if self.rest[1..].starts_with(['-', '>']) => {
                self.cut(2);
                Token::Arrow
            }
            Some(sign) if "{}[]=;,:+".contains(sign) => {
                self.cut(1);
                Token::Sign(sign)
            }
            Some(first) => self.word(first)?,
        };
        Ok(std::mem::replace(&mut self.token, token))
    }

    fn cut(&mut self, length: usize) -> &'a str {
        let (front, rest) = self.rest.split_at(length);
        self.rest = rest;
        front
    }

    fn skip_blanks(&mut self) -> Result<(), Fault> {
        loop {
            self.rest = self.rest.trim_start();
            self.at = self.text.len() - self.rest.len();
            if self.rest.starts_with("//") || self.rest.starts_with('#') {
                self.cut(self.rest.find('\n').unwrap_or(self.rest.len()));
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                let end =
                    comment.find("*/").ok_or_else(|| self.fault("this comment never ends", "end it with `*/`"))?;
                self.cut(end + 4);
            } else {
                return Ok(());
            }
        }
    }

    /// Curly quotes are a word processor's, unless they stand within plain ones.
    fn quoted(&mut self, opening: char) -> Result<Token, Fault> {
        let mut name = String::new();
        let mut letters = self.rest[opening.len_utf8()..].chars();
        while let Some(letter) = letters.next() {
            match letter {
                '"' | '“' | '”' if letter == '"' || opening != '"' => {
                    self.rest = letters.as_str();
                    return Ok(Token::Quoted(name));
                }
                '\\' => match letters.next() {
                    Some('"') => name.push('"'),
                    Some('\n') | None => {}
                    Some(other) => name.extend(['\\', other]),
                },
                _ => name.push(letter),
            }
        }
        Err(self.fault("this quotation never ends", "close it, or an earlier one, with `\"`"))
    }

    fn html(&mut self) -> Result<Token, Fault> {
        let mut depth = 0;
        let end = self.rest.bytes().position(|byte| {
            depth += i32::from(byte == b'<') - i32::from(byte == b'>');
            depth == 0
        });
        let end =
            end.ok_or_else(|| self.fault("this `<` is never closed", "close it with `>`; a link is `--` or `->`"))?;
        Ok(Token::Quoted(self.cut(end + 1)[1..end].to_owned()))
    }

    fn word(&mut self, first: char) -> Result<Token, Fault> {
        // Graphviz takes these for letters, and so would read a word processor's quotes and dashes as names.
        let is_typographic = |letter: char| "“”„–—→".contains(letter);
        let is_letter = |letter: char| {
            letter.is_ascii_alphanumeric()
                || "_.".contains(letter)
                || !(letter.is_ascii() || letter.is_whitespace() || is_typographic(letter))
        };
        let sign =
            usize::from(first == '-' && self.rest[1..].starts_with(|next: char| next.is_ascii_digit() || next == '.'));
        match self.rest[sign..].find(|letter| !is_letter(letter)).map_or(self.rest.len(), |end| sign + end) {
            0 if is_typographic(first) => {
                Err(self.fault(format!("`{first}` is not Graphviz"), "type a link as `--` or `->`"))
            }
            0 => Err(self.fault(
                format!("`{first}` cannot stand here"),
                "put a name that holds it in double quotes; a link is `--` or `->`",
            )),
            end => Ok(Token::Word(self.cut(end).to_owned())),
        }
    }
}
