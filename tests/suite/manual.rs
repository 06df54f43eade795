//! The manual's links lead somewhere, and its Rust is compiled. `stories/files.rs` makes a world of each of its stories.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};
use std::path::{Path, PathBuf};

pub struct Page {
    /// From the root of the repository, with `/` on every system.
    name: String,
    pub text: String,
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The README, the page for contributors, and every page under `docs`.
pub fn pages() -> Vec<Page> {
    let mut names = vec!["README.md".to_owned(), "CONTRIBUTING.md".to_owned()];
    let mut folders = vec!["docs".to_owned()];
    while let Some(folder) = folders.pop() {
        for entry in std::fs::read_dir(root().join(&folder)).unwrap() {
            let name = format!("{folder}/{}", entry.unwrap().file_name().to_str().unwrap());
            if root().join(&name).is_dir() {
                folders.push(name);
            } else if name.ends_with(".md") {
                names.push(name);
            }
        }
    }
    names.sort();
    names.into_iter().map(|name| Page { text: std::fs::read_to_string(root().join(&name)).unwrap(), name }).collect()
}

fn events(text: &str) -> Parser<'_> {
    Parser::new_ext(text, Options::ENABLE_TABLES)
}

/// The file and the anchor of each link and picture that stays within the repository. The anchor may be empty.
fn links(page: &Page) -> Vec<(PathBuf, String)> {
    let path = root().join(&page.name);
    let mut found = Vec::new();
    for event in events(&page.text) {
        if let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event {
            let target: &str = &dest_url;
            if target.contains("://") {
                continue;
            }
            let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
            let file = if file.is_empty() { path.clone() } else { path.parent().unwrap().join(file) };
            found.push((file, anchor.to_owned()));
        }
    }
    found
}

/// The anchors that GitHub gives to a page's headings.
fn anchors(text: &str) -> Vec<String> {
    let mut found = Vec::new();
    let mut words = String::new();
    for event in events(text) {
        match event {
            Event::Start(Tag::Heading { .. }) => words.clear(),
            Event::Text(part) | Event::Code(part) => words.push_str(&part),
            Event::End(TagEnd::Heading(_)) => {
                let is_dropped = |letter: char| !letter.is_alphanumeric() && !"-_ ".contains(letter);
                found.push(words.to_lowercase().replace(is_dropped, "").replace(' ', "-"));
            }
            _ => {}
        }
    }
    found
}

#[test]
fn every_link_picture_and_anchor_resolves() {
    let mut broken = Vec::new();
    for page in pages() {
        for (file, anchor) in links(&page) {
            if !file.exists() {
                broken.push(format!("{}: there is no {}", page.name, file.display()));
            } else if !anchor.is_empty() && !anchors(&std::fs::read_to_string(&file).unwrap()).contains(&anchor) {
                broken.push(format!("{}: {} has no #{anchor}", page.name, file.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{}", broken.join("\n"));
}

#[test]
fn the_index_lists_every_page() {
    let pages = pages();
    let index = pages.iter().find(|page| page.name == "docs/README.md").unwrap();
    let listed: Vec<PathBuf> = links(index).into_iter().map(|(file, _)| file).collect();
    for page in pages.iter().filter(|page| page.name.starts_with("docs/") && page.name != index.name) {
        assert!(listed.contains(&root().join(&page.name)), "the index lacks {}", page.name);
    }
}

#[test]
fn every_page_with_rust_is_among_the_doctests() {
    let library = include_str!("../../src/lib.rs");
    for page in pages() {
        let has_rust = events(&page.text).any(|event| match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(language))) => language.starts_with("rust"),
            _ => false,
        });
        let is_included = library.contains(&format!("include_str!(\"../{}\")", page.name));
        assert!(is_included || !has_rust, "src/lib.rs does not include {}", page.name);
    }
}
