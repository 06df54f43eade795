//! Which form of a plural a number takes, by the formula in a PO file's header.

/// By rising precedence, as in C. A longer one comes before those that it begins with.
const OPERATORS: [&[&str]; 6] =
    [&["||"], &["&&"], &["==", "!="], &["<=", ">=", "<", ">"], &["+", "-"], &["*", "/", "%"]];
/// Far more than that of any language. It bounds how deeply a formula nests.
const MAX_LENGTH: usize = 300;

pub(super) const ENGLISH: &str = "n != 1";

/// Works a formula out as it reads it.
struct Reader<'a> {
    rest: &'a str,
    count: u64,
}

impl Reader<'_> {
    fn skips(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn choice(&mut self) -> Option<u64> {
        let condition = self.operation(0)?;
        if !self.skips("?") {
            return Some(condition);
        }
        let then = self.choice()?;
        let otherwise = self.skips(":").then(|| self.choice())??;
        Some(if condition != 0 { then } else { otherwise })
    }

    fn operation(&mut self, level: usize) -> Option<u64> {
        let Some(operators) = OPERATORS.get(level) else { return self.operand() };
        let mut left = self.operation(level + 1)?;
        while let Some(&operator) = operators.iter().find(|operator| self.skips(operator)) {
            let right = self.operation(level + 1)?;
            left = match operator {
                "||" => (left != 0 || right != 0).into(),
                "&&" => (left != 0 && right != 0).into(),
                "==" => (left == right).into(),
                "!=" => (left != right).into(),
                "<=" => (left <= right).into(),
                ">=" => (left >= right).into(),
                "<" => (left < right).into(),
                ">" => (left > right).into(),
                "+" => left.wrapping_add(right),
                "-" => left.wrapping_sub(right),
                "*" => left.wrapping_mul(right),
                "/" => left.checked_div(right)?,
                _ => left.checked_rem(right)?,
            };
        }
        Some(left)
    }

    fn operand(&mut self) -> Option<u64> {
        if self.skips("n") {
            Some(self.count)
        } else if self.skips("!") {
            Some((self.operand()? == 0).into())
        } else if self.skips("(") {
            self.choice().filter(|_| self.skips(")"))
        } else {
            let rest = self.rest.trim_start();
            let digits;
            (digits, self.rest) =
                rest.split_at(rest.find(|letter: char| !letter.is_ascii_digit()).unwrap_or(rest.len()));
            digits.parse().ok()
        }
    }
}

/// `None` if the formula cannot be read.
pub(super) fn form(formula: &str, count: u32) -> Option<usize> {
    let mut reader = Reader { rest: Some(formula).filter(|it| it.len() <= MAX_LENGTH)?, count: count.into() };
    reader.choice().filter(|_| reader.rest.trim().is_empty())?.try_into().ok()
}

/// The value of `nplurals` or `plural` in a header.
pub(super) fn setting<'a>(header: &'a str, name: &str) -> Option<&'a str> {
    let line = header.lines().find_map(|line| line.strip_prefix("Plural-Forms:"))?;
    line.split(';')
        .filter_map(|part| part.split_once('='))
        .find(|(key, _)| key.trim() == name)
        .map(|(_, value)| value.trim())
}
