//! The tools that the hero can use, each with the obstacle that it overcomes.

use super::{Lore, Picture};
use crate::base::diagnostic::Diagnostic;
use crate::base::text::words;
use serde::Deserialize;

/// A tool of the lore. `docs/reference/tools.md` has every field.
///
/// A tool is something such as bombs or a hook, with which the hero gets past one sort of obstacle. Look one up with
/// [`Lore::tool`].
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Tool {
    /// The last words of the names of the story's things that are one.
    pub(crate) words: Vec<String>,
    /// The kind whose icon it has.
    pub(crate) icon: String,
    /// What happens when the player uses it.
    pub action: ToolAction,
    /// How much health it takes from an enemy that it hits.
    #[serde(default)]
    pub damage: u8,
    /// What to tell a player who comes to its obstacle without it.
    pub hint: String,
    pub(crate) obstacle: ObstacleLook,
}

/// What happens when a [`Tool`] is used. The lore only names this, and it is up to the game to perform it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub enum ToolAction {
    /// It is put down, and soon acts on all around it.
    Blast,
    /// It flies ahead, and acts on the first thing that it hits.
    Shoot,
    /// It flies ahead as a shot does, and then pulls the hero to its obstacle.
    Pull,
    /// It acts on what is just ahead.
    Touch,
}

/// Frame 0 of each sprite is shut, and frame 1 open.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ObstacleLook {
    pub sprite: String,
    /// For the middle tile.
    #[serde(default)]
    pub middle: Option<String>,
    /// Whether it lies on the floor and is three tiles across, or else stands and is one.
    #[serde(default)]
    pub is_flat: bool,
}

impl Tool {
    /// The icon to show for the tool.
    pub fn picture(&self) -> Picture {
        Picture::Icon { kind: self.icon.clone(), name: self.icon.clone() }
    }
}

impl Lore {
    /// Looks up the tool with this name, such as `bombs`.
    pub fn tool(&self, name: &str) -> Option<&Tool> {
        self.tools.get(name)
    }

    /// The name of the tool that a thing of this name is.
    pub(crate) fn tool_called(&self, thing: &str) -> Option<&str> {
        let last = words(thing).last().copied()?;
        let is_it = |word: &String| word == last || last.strip_suffix('s') == Some(word);
        self.tools
            .iter()
            .find(|(name, tool)| is_it(name) || tool.words.iter().any(is_it))
            .map(|(name, _)| name.as_str())
    }

    pub(super) fn check_tools(&self, mistakes: &mut Vec<Diagnostic>) {
        for (name, tool) in &self.tools {
            let ObstacleLook { sprite, middle, .. } = &tool.obstacle;
            for sprite in middle.iter().chain([sprite]).filter(|sprite| !self.art.has_sprite(sprite)) {
                let message = format!("the obstacle of `{name}` has the sprite `{sprite}`, which no art draws");
                self.report(mistakes, name, message, format!("add `sprite {sprite} frames 2` to an .art file"));
            }
            if !self.kinds.contains_key(&tool.icon) {
                let message = format!("`{name}` has the icon of `{}`, which is no kind", tool.icon);
                self.report(mistakes, name, message, "name one of `kinds`".to_owned());
            }
        }
    }
}
