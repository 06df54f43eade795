//! Building a story in code.

use super::ReadOptions;
use super::draft::verbatim::Verbatim;
use crate::base::diagnostic::Mistakes;
use crate::base::text::slug;
use crate::lore::Lore;
use crate::story::Story;
use std::collections::{BTreeMap, BTreeSet};

/// How much further in the lines of a block stand.
const INDENT: usize = 4;

/// Builds a [`Story`] in code. Use it when names and lines come from elsewhere, such as a player's input or a quest
/// generator.
///
/// Each call stands for one line of a story file, so make the calls in the order in which you would write the lines.
/// Names and texts need no escaping: whatever they hold, they are never read as the story format's own syntax.
///
/// ```
/// # use bevy_storyworld::{Lore, StoryBuilder, StoryRule};
/// let hero = "Ada (the 2nd), of Brookend";
/// let story = StoryBuilder::new("The Deed")
///     .declare("hero", &[hero])
///     .plot_point("talk", &[hero, "bailiff", "tower"])
///     .say("bailiff", "The End: # is not a comment here.")
///     .answer("Go home.", |under| under.rule(StoryRule::Adds, "spared", &[]))
///     .answer("Never again.", |under| under.plot_point("kill", &[hero, "bailiff", "tower"]))
///     .plot_point("take", &[hero, "deed", "tower"])
///     .build(&Lore::default())?;
/// assert_eq!(story.plot_points().last(), Some("Ada (the 2nd), of Brookend takes the deed."));
/// # Ok::<(), bevy_storyworld::Mistakes>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct StoryBuilder {
    /// The lines that hold for the whole story, and the rest.
    head: Vec<String>,
    body: Vec<String>,
    verbatim: Verbatim,
    /// The story's spelling of each name, and those that are known to be its cast.
    spellings: BTreeMap<String, String>,
    cast: BTreeSet<String>,
    /// The indents of a plot point, of a line of dialogue, and of what was added last.
    plot_indent: usize,
    dialogue_indent: usize,
    last_indent: usize,
}

/// What [`StoryBuilder::rule`] says about a fact. Each variant stands for a keyword of the story format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StoryRule {
    /// `If:` makes what it stands under depend on the fact being true.
    If,
    /// `If: not` makes what it stands under depend on the fact being false.
    Unless,
    /// `Needs:` makes a plot point wait until the fact is true.
    Needs,
    /// `Adds:` makes the fact true.
    Adds,
    /// `Deletes:` makes the fact false.
    Deletes,
    /// `Goal:` says that the fact must be true for the story to end.
    Goal,
    /// `External:` declares a fact that only your game sets.
    External,
}

impl StoryBuilder {
    /// Starts a story that has a title and nothing else.
    pub fn new(title: &str) -> Self {
        let mut verbatim = Verbatim::default();
        Self {
            head: vec!["Format: 2".to_owned(), format!("Title: {}", verbatim.add(title, None))],
            body: Vec::new(),
            verbatim,
            spellings: BTreeMap::new(),
            cast: BTreeSet::new(),
            plot_indent: 0,
            dialogue_indent: 0,
            last_indent: 0,
        }
    }

    /// States a fact about the story's characters, things or places, such as `hero`, `type`, `in`, `has` or `north-of`.
    /// For example, `declare("has", &["ada", "key"])` stands for the line `Has (ada, key)`.
    pub fn declare(mut self, fact: &str, names: &[&str]) -> Self {
        if let Some(subject) = names.first() {
            self.introduce(subject);
        }
        let line = self.call(fact, names);
        self.head.push(line);
        self
    }

    /// Adds a plot point. `names` are those who take part, with whoever acts first and the place last. For example,
    /// `plot_point("take", &["ada", "key", "mill"])` stands for the line `Take (ada, key, mill)`.
    pub fn plot_point(self, verb: &str, names: &[&str]) -> Self {
        let arguments: Vec<(&str, Option<u32>)> = names.iter().map(|&name| (name, None)).collect();
        self.counted_plot_point(verb, &arguments)
    }

    /// Adds a plot point as [`plot_point`](Self::plot_point) does, where some of its things are counted. Each name
    /// comes with its number or with `None`, so `("herbs", Some(3))` stands for `3 herbs`.
    pub fn counted_plot_point(mut self, verb: &str, names: &[(&str, Option<u32>)]) -> Self {
        let spell = |&(name, count): &(&str, Option<u32>)| match count {
            Some(count) => format!("{count} {}", self.spelling(name)),
            None => self.introduce(name),
        };
        let arguments: Vec<String> = names.iter().map(spell).collect();
        self.dialogue_indent = self.plot_indent + INDENT;
        let indent = self.plot_indent;
        self.line(indent, format!("1. {} ({})", slug(verb), arguments.join(", ")))
    }

    /// Sets the text that tells the player what to do in the plot point that was added last.
    pub fn objective(mut self, text: &str) -> Self {
        let placeholder = self.verbatim.add(text, None);
        self.body.push(format!("{}Objective: {placeholder}", " ".repeat(self.dialogue_indent)));
        self
    }

    /// Adds a line that `speaker` says.
    pub fn say(mut self, speaker: &str, text: &str) -> Self {
        let speaker = self.introduce(speaker);
        self.head.push(format!("NPC ({speaker})"));
        let placeholder = self.verbatim.add(text, Some(speaker));
        self.dialogue(format!("> {placeholder}"))
    }

    /// Adds a line of narration, which nobody says.
    pub fn narrate(mut self, text: &str) -> Self {
        let placeholder = self.verbatim.add(text, None);
        self.dialogue(format!("> {placeholder}"))
    }

    /// Divides a plot point's dialogue in two. The lines that you add after this are said once its deed is done.
    pub fn then(self) -> Self {
        self.dialogue("Then".to_owned())
    }

    /// Adds an answer that the player can give. In `under`, add the lines, rules and plot points that follow from it.
    /// Answers that are added one after the other are offered together.
    pub fn answer(mut self, text: &str, under: impl FnOnce(Self) -> Self) -> Self {
        let opener = format!("? {}", self.verbatim.add(text, None));
        let indent = self.dialogue_indent;
        self.block(indent, opener, under)
    }

    /// Adds a condition or an effect to whatever was added last. As the first call in a block such as a
    /// [`side_quest`](Self::side_quest), it applies to that block. [`StoryRule::Goal`] and [`StoryRule::External`]
    /// always apply to the whole story.
    ///
    /// `names` are what the fact is about. Leave them empty for a fact of one word, such as `spared`.
    pub fn rule(mut self, rule: StoryRule, fact: &str, names: &[&str]) -> Self {
        let keyword = if rule == StoryRule::Unless { "If: not".to_owned() } else { format!("{rule:?}:") };
        let line = format!("{keyword} {}", self.call(fact, names));
        match rule {
            StoryRule::Goal | StoryRule::External => self.head.push(line),
            _ => self.body.push(format!("{}{line}", " ".repeat(self.last_indent + INDENT / 2))),
        }
        self
    }

    /// Adds a side quest, which opens at this point of the story and which the player may leave undone. Add its plot
    /// points in `under`.
    pub fn side_quest(mut self, title: &str, under: impl FnOnce(Self) -> Self) -> Self {
        let opener = format!("Side quest: {}", self.verbatim.add(title, None));
        self.plot_block(opener, under)
    }

    /// Adds a group of quests that the player must all finish, in any order. In `under`, add each with
    /// [`quest`](Self::quest).
    pub fn any_order(self, under: impl FnOnce(Self) -> Self) -> Self {
        self.plot_block("Any order".to_owned(), under)
    }

    /// Adds one quest to a group that [`any_order`](Self::any_order) has begun. Add its plot points in `under`.
    pub fn quest(mut self, title: &str, under: impl FnOnce(Self) -> Self) -> Self {
        let opener = format!("Quest: {}", self.verbatim.add(title, None));
        self.plot_block(opener, under)
    }

    /// Adds what the character `who` says when the hero speaks to them outside any plot point. Add the lines in
    /// `under`.
    pub fn chat(mut self, who: &str, under: impl FnOnce(Self) -> Self) -> Self {
        let opener = format!("Chat: {}", self.introduce(who));
        self.plot_block(opener, under)
    }

    /// Adds an ending. In `under`, add its conditions and then its lines. The first ending whose conditions hold is the
    /// one that is played.
    pub fn ending(self, under: impl FnOnce(Self) -> Self) -> Self {
        self.plot_block("The End".to_owned(), under)
    }

    /// Reads and checks the story as [`Story::parse`] does. Each mistake shows the line at fault as it would be written
    /// in a story file.
    pub fn build(self, lore: &Lore) -> Result<Story, Mistakes> {
        let text = [self.head, self.body].concat().join("\n");
        let options = ReadOptions { verbatim: self.verbatim, ..ReadOptions::default() };
        Story::read(&[("built.story", text.as_bytes())], lore, &options)
    }

    fn line(mut self, indent: usize, text: String) -> Self {
        self.body.push(format!("{}{text}", " ".repeat(indent)));
        self.last_indent = indent;
        self
    }

    fn dialogue(self, text: String) -> Self {
        let indent = self.dialogue_indent;
        self.line(indent, text)
    }

    fn plot_block(self, opener: String, under: impl FnOnce(Self) -> Self) -> Self {
        let indent = self.plot_indent;
        Self { dialogue_indent: indent, ..self.block(indent, opener, under) }
    }

    fn block(self, indent: usize, opener: String, under: impl FnOnce(Self) -> Self) -> Self {
        let Self { plot_indent, dialogue_indent, .. } = self;
        let inside =
            Self { plot_indent: indent + INDENT, dialogue_indent: indent + INDENT, ..self.line(indent, opener) };
        Self { plot_indent, dialogue_indent, last_indent: indent, ..under(inside) }
    }

    fn call(&mut self, fact: &str, names: &[&str]) -> String {
        let arguments: Vec<String> = names.iter().map(|name| self.spelling(name)).collect();
        if arguments.is_empty() { slug(fact) } else { format!("{} ({})", slug(fact), arguments.join(", ")) }
    }

    /// Names that differ only in their case or their punctuation stay two.
    fn spelling(&mut self, name: &str) -> String {
        if let Some(known) = self.spellings.get(name) {
            return known.clone();
        }
        let plain = Some(slug(name)).filter(|it| it.contains(char::is_alphabetic));
        let plain = plain.unwrap_or_else(|| format!("name{}", slug(name)));
        let mut spelling = plain.clone();
        for number in 2.. {
            if self.spellings.values().all(|taken| *taken != spelling) {
                break;
            }
            spelling = format!("{plain}-{number}");
        }
        self.spellings.insert(name.to_owned(), spelling.clone());
        spelling
    }

    /// Makes a name one of the cast, and gives its spelling.
    fn introduce(&mut self, name: &str) -> String {
        let spelling = self.spelling(name);
        if self.cast.insert(spelling.clone()) {
            self.head.push(format!("Name ({spelling}, {})", self.verbatim.add(name, None)));
        }
        spelling
    }
}
