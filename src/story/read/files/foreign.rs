//! Recognising the files of other programs.

use super::has_ending;
use crate::base::diagnostic::Diagnostic;

/// The lines that are looked at.
const SAMPLE: usize = 2000;
const WRONG_FILE: &str = "check that it is the right file";

/// A language for branching dialogue.
struct Script {
    /// With its article.
    name: &'static str,
    endings: &'static [&'static str],
    /// Whether a line is one that only this language has.
    is_typical: fn(&str) -> bool,
}

const SCRIPTS: [Script; 3] = [
    Script { name: "a Twine story", endings: &["twee", "tw", "twee2", "tw2"], is_typical: is_twine },
    Script { name: "a Yarn Spinner script", endings: &["yarn"], is_typical: is_yarn },
    Script { name: "an ink script", endings: &["ink"], is_typical: is_ink },
];

fn is_twine(line: &str) -> bool {
    let has_arrow = line.contains("[[") && (line.contains("->") || line.contains("<-"));
    let is_passage = line.strip_prefix("::").is_some_and(|name| name.trim_start().starts_with(char::is_alphanumeric));
    is_passage || has_arrow || line.contains("<tw-passagedata") || line.starts_with("(set:")
}

fn is_yarn(line: &str) -> bool {
    line.starts_with("<<") && line.ends_with(">>")
}

fn is_ink(line: &str) -> bool {
    let is_name = |name: &str| !name.is_empty() && name.chars().all(|it| it.is_alphanumeric() || "_.".contains(it));
    let is_knot =
        line.starts_with("==") && is_name(line.trim_matches(['=', ' '])) && !line.contains(char::is_uppercase);
    let is_divert = line.strip_prefix("->").is_some_and(|target| is_name(target.trim()));
    let is_ending = ["-> END", "-> DONE"].iter().any(|ending| line.ends_with(ending));
    let is_choice = line.starts_with(['*', '+']) && line.contains("] ->");
    let is_logic = ["VAR ", "CONST ", "INCLUDE ", "LIST "].iter().any(|word| line.starts_with(word));
    is_knot || is_divert || is_ending || is_choice || is_logic
}

/// A script has speech and jumps, and says nowhere what is done or where. So no world can be made of it.
pub(super) fn refuse_script(name: &str, text: &str) -> Result<(), Diagnostic> {
    // A writer's notes may quote one in a fence.
    let lines: Vec<&str> = text.split("```").step_by(2).flat_map(str::lines).take(SAMPLE).map(str::trim).collect();
    let has_node =
        lines.iter().any(|line| line.starts_with("title:")) && ["---", "==="].iter().all(|it| lines.contains(it));
    let signs = |script: &Script| {
        let is_published = script.endings[0] == "twee" && text.contains("<tw-storydata");
        let is_plain = is_published || script.endings[0] == "yarn" && has_node;
        lines.iter().filter(|line| (script.is_typical)(line)).count() + if is_plain { SAMPLE } else { 0 }
    };
    let has_passages =
        |script: &&Script| script.endings[0] != "yarn" || !lines.iter().any(|line| line.starts_with("::"));
    let by_ending = SCRIPTS.iter().find(|script| has_ending(name, script.endings));
    let by_lines = || SCRIPTS.iter().filter(has_passages).max_by_key(|it| signs(it)).filter(|it| signs(it) >= 2);
    let Some(script) = by_ending.or_else(by_lines) else { return Ok(()) };
    let message =
        format!("this seems to be {}, which has dialogue but does not say who does what, or where", script.name);
    let fix = "write its events as plot points, such as `1. Take (hero, key, cave)`, with the dialogue under them. \
               The manual shows how, in docs/reference/files.md under \"ink, Yarn and Twine\"";
    Err(Diagnostic::error(name, message, fix))
}

/// What a file that was not understood seems to be, and what to do with it.
pub(super) fn kind(text: &str) -> Option<(&'static str, &'static str)> {
    const SAVE_AS_TEXT: &str = "save it as plain text or Markdown";
    let start = text.trim_start();
    let lines: Vec<&str> = text.lines().map(str::trim).filter(|line| !line.is_empty()).take(SAMPLE).collect();
    let count = |test: &dyn Fn(&str) -> bool| lines.iter().filter(|line| test(line)).count();
    let starts_with = |line: &str, starts: &[&str]| starts.iter().any(|start| line.starts_with(start));
    let is_code = |line: &str| {
        let words =
            ["import ", "def ", "fn ", "pub ", "use ", "#include", "function ", "return ", "let ", "const ", "#!/"];
        starts_with(line, &words) || line.ends_with(['{', '}']) || line.ends_with(");") || line.ends_with("):")
    };
    let is_setting = |line: &str| line.split_once('=').is_some_and(|(key, _)| key.split_whitespace().count() == 1);
    let is_dated = |line: &str| line.trim_start_matches('[').chars().take(10).filter(char::is_ascii_digit).count() >= 6;
    Some(match () {
        _ if start.starts_with("{\\rtf") => ("a document in rich text", SAVE_AS_TEXT),
        _ if starts_with(start, &["{", "["]) && start.contains("\":") => ("JSON", WRONG_FILE),
        _ if starts_with(start, &["<!DOCTYPE html", "<!doctype html", "<html"]) => ("a web page", SAVE_AS_TEXT),
        _ if start.starts_with('<') && !start.starts_with("<!--") && text.trim_end().ends_with('>') => {
            ("XML", WRONG_FILE)
        }
        _ if count(&|line| starts_with(line, &["\\documentclass", "\\begin{"])) > 0 => ("LaTeX", SAVE_AS_TEXT),
        _ if count(&|line| starts_with(line, &["INT.", "EXT.", "INT/EXT", "FADE IN", "CUT TO"])) >= 2 => (
            "a screenplay",
            "write a plot point for each scene, such as `1. Talk (ida, miller, mill)`, with `ida: words` under it",
        ),
        _ if count(&is_code) >= 3 && count(&is_code) * 4 >= lines.len() => ("a program", WRONG_FILE),
        _ if count(&is_setting) * 2 > lines.len() => ("a program's settings", WRONG_FILE),
        _ if count(&is_dated) * 2 > lines.len() => ("a log or a list of numbers", WRONG_FILE),
        _ => return None,
    })
}

/// The same for formats whose lines look much like a story's.
pub(super) fn kind_by_ending(name: &str) -> Option<(&'static str, &'static str)> {
    has_ending(name, &["yml", "yaml"]).then_some(("YAML", WRONG_FILE))
}
