//! The states of things, such as lit, open and broken, and the sprites that show them.

use super::{ICON, Lore, Picture};
use serde::Deserialize;

/// Between a sprite's name and its state: `beacon--unlit`.
pub(super) const SEPARATOR: &str = "--";

/// What a verb does to the state of a thing. With no state, a thing looks as it usually does.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct StateChange {
    pub before: Option<String>,
    pub after: Option<String>,
}

/// A sprite's name without its state.
pub(crate) fn plain_sprite(name: &str) -> &str {
    name.split_once(SEPARATOR).map_or(name, |(plain, _)| plain)
}

impl Lore {
    /// The name of the sprite that shows another in a state. It is the plain one's if there is no art for that state.
    pub(crate) fn sprite_in_state(&self, sprite: &str, state: Option<&str>) -> String {
        let plain = plain_sprite(sprite);
        let is_themed = |name: &str| self.theme.as_ref().is_some_and(|theme| theme.sprite(name).is_some());
        // Our art would look out of place among a theme's.
        let is_drawn = |name: &String| is_themed(name) || (!is_themed(plain) && self.art.can_draw(name));
        state.map(|state| format!("{plain}{SEPARATOR}{state}")).filter(is_drawn).unwrap_or_else(|| plain.to_owned())
    }

    /// The same for a thing's icon.
    #[cfg_attr(not(feature = "server"), allow(dead_code))]
    pub(crate) fn icon_in_state(&self, icon: Picture, state: Option<&str>) -> Picture {
        let Picture::Icon { kind, name } = &icon else { return icon };
        let names: Vec<&str> = [name.as_str()].into_iter().chain(self.lineage(kind)).collect();
        let is_themed = self.theme.as_ref().is_some_and(|theme| theme.thing(&names).is_some());
        let plain = self.lineage(kind).map(|kind| format!("{ICON}{kind}")).find(|it| self.art.has_sprite(it));
        let shown = plain.filter(|_| !is_themed).map(|plain| self.sprite_in_state(&plain, state));
        shown.filter(|it| it.contains(SEPARATOR)).map_or(icon, Picture::Sprite)
    }
}
