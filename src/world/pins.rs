//! Places that a designer has put somewhere.

#[cfg(feature = "server")]
use bevy::ecs::reflect::ReflectComponent;

/// Places that stay where a designer has put them, in the `open` layout. For each in turn, the
/// others move as little as they must.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "server", derive(bevy::ecs::component::Component, bevy::reflect::Reflect), reflect(Component))]
#[cfg_attr(feature = "server", type_path = "bevy_storyworld::layout::open::pins")]
pub struct Pins {
    pub(super) points: Vec<(String, [f64; 2])>,
    /// Whether the learned agent walks the other places out of the way first. It needs the `learn` feature.
    pub(crate) by_agent: bool,
}

/// By bits, or a NaN would differ from itself and fail anew in every frame.
impl PartialEq for Pins {
    fn eq(&self, other: &Self) -> bool {
        let bits = |(place, at): (&str, [f64; 2])| (place.to_owned(), at.map(f64::to_bits));
        self.iter().map(bits).eq(other.iter().map(bits)) && (self.by_agent == other.by_agent || self.points.is_empty())
    }
}

impl Pins {
    /// Puts a place at the free land nearest to a point. x and y run from 0 to 100, to the east and the south.
    pub fn pin(&mut self, place: &str, at: [f64; 2]) {
        self.unpin(place);
        self.points.push((place.to_owned(), at));
    }

    /// Leaves a place to the layout again.
    pub fn unpin(&mut self, place: &str) {
        self.points.retain(|(pinned, _)| pinned != place);
    }

    pub(crate) fn retain(&mut self, is_kept: impl Fn(&str) -> bool) {
        self.points.retain(|(place, _)| is_kept(place));
    }

    /// Leaves all places to the layout again.
    pub fn clear(&mut self) {
        self.points.clear();
    }

    /// Each pinned place and its point, the one that was pinned last at the end.
    pub fn iter(&self) -> impl Iterator<Item = (&str, [f64; 2])> {
        self.points.iter().map(|(place, at)| (place.as_str(), *at))
    }
}
