//! Which motif a place has, and what it looks like from outside.

use super::PLAIN_MOTIF;
use crate::lore::{Decoration, Form, Lore, Outline, RoomStyle};

/// What a story says of a place.
#[derive(Clone, Copy)]
pub(crate) struct Locale<'a> {
    pub name: &'a str,
    pub kind: &'a str,
    /// The word that it gives for its type, which may say more than the kind: a `bank` is of the kind `hall`.
    pub typed: Option<&'a str>,
}

fn spaced(text: &str) -> String {
    format!(" {} ", text.replace(|letter: char| !letter.is_alphabetic(), " "))
}

impl Decoration {
    /// Whether it is large enough to be solid on both sides of a door, and behind it.
    pub(crate) fn can_have_door(self) -> bool {
        self.form == Form::Solid && self.size.0 >= 3 && self.size.1 >= 2
    }
}

impl Lore {
    /// `docs/reference/molds.md` gives the rules.
    pub(crate) fn motif_of(&self, Locale { name, kind, typed }: Locale) -> &str {
        let is_unknown = self.kinds.get(kind).is_none_or(|kind| kind.is.is_none());
        // A cave stays a cave, even if it is called a vault.
        let is_built = is_unknown
            || self.style_of_kind(kind).and_then(|style| self.rooms.get(style)).is_some_and(RoomStyle::is_built);
        let of_kind = self.motif_of_kind(kind);
        let suits = |motif: &&str| is_built || self.motif_lineage(motif).any(|ancestor| Some(ancestor) == of_kind);
        let by_name = self.motif_in(name).filter(suits);
        let by_type = typed.and_then(|word| self.motif_in(word)).filter(suits);
        let says_more = |&named: &&str| {
            let general = by_type.filter(|&motif| self.indoor_style(motif).is_some());
            self.motif_called(name).is_some() || general.is_none_or(|it| self.motif_lineage(named).any(|up| up == it))
        };
        // Words run together: a `bathroom` is a room.
        let endings = name.char_indices().skip(3).map(|(at, _)| &name[at..]).filter(|ending| ending.len() > 3);
        let is_vague = is_unknown || is_built && name.ends_with("room");
        let by_ending = || endings.filter(|_| is_vague).find_map(|ending| self.motif_called(ending));
        by_name.filter(says_more).or(by_type).or_else(by_ending).or(of_kind).unwrap_or(PLAIN_MOTIF)
    }

    /// The last word of a name says what it is: a `bank-vault` is a vault.
    fn motif_in(&self, name: &str) -> Option<&str> {
        let name = spaced(name);
        let found = |(motif, word): (&'_ str, &str)| {
            // Most words are ruled out by their first letters, which is much quicker.
            let first = word.split(|letter: char| !letter.is_alphabetic()).next()?;
            let plural = || name.rfind(&spaced(&format!("{word}s")));
            let at = name.contains(first).then(|| name.rfind(&spaced(word)).or_else(plural))??;
            Some((at + word.len(), word.len(), word != motif))
        };
        self.motif_words().filter_map(|calling| Some((found(calling)?, calling.0))).max().map(|(_, motif)| motif)
    }

    pub(crate) fn motif_called(&self, name: &str) -> Option<&str> {
        let named = self.motif_words().filter(|&(_, word)| word == name);
        named.max_by_key(|&(motif, word)| word != motif).map(|(motif, _)| motif)
    }

    fn motif_of_kind(&self, kind: &str) -> Option<&str> {
        self.lineage(kind).find_map(|kind| self.motif_called(kind))
    }

    /// Each motif with each word that calls for it.
    fn motif_words(&self) -> impl Iterator<Item = (&str, &str)> {
        self.motifs.iter().flat_map(|(name, motif)| {
            std::iter::once(name).chain(&motif.words).map(|word| (name.as_str(), word.as_str()))
        })
    }

    /// The name and the entry of a motif's style, if that is one for indoors.
    pub(crate) fn indoor_style(&self, motif: &str) -> Option<(&str, &RoomStyle)> {
        let style = self.motif_lineage(motif).find_map(|name| self.motifs.get(name)?.style.clone())?;
        let (name, style) = self.rooms.get_key_value(&style)?;
        style.indoors.as_ref().map(|_| (name.as_str(), style))
    }

    /// The decoration that an indoor place is entered through. A kind keeps its own landmark, if that can be one.
    pub(crate) fn building<'a>(&'a self, motif: &'a str, kind: &'a str) -> Option<&'a str> {
        self.indoor_style(motif)?;
        let landmark = self.inherited(kind, |kind| kind.landmark.as_deref());
        let own = landmark.filter(|_| self.motif_of_kind(kind) == Some(motif));
        let choices = [own, self.of_motif(motif, |motif| motif.building.as_deref()), landmark];
        choices.into_iter().flatten().find(|name| self.can_be_entered(name)).or_else(|| self.plain_building())
    }

    /// The outside of a building that has no other.
    pub(crate) fn plain_building(&self) -> Option<&str> {
        [PLAIN_BUILDING]
            .into_iter()
            .chain(self.decorations.keys().map(String::as_str))
            .find(|it| self.can_be_entered(it))
    }

    fn can_be_entered(&self, decoration: &str) -> bool {
        self.decorations.get(decoration).is_some_and(|it| it.can_have_door())
    }
}

const PLAIN_BUILDING: &str = "house";

impl RoomStyle {
    pub fn is_built(&self) -> bool {
        self.outline == Outline::Built
    }
}
