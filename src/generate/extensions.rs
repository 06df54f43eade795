//! A game's own layout and passes.

use super::overworld::RegionPlan;
use crate::lore::Lore;
use crate::world::GameWorld;
#[cfg(feature = "server")]
use bevy::ecs::reflect::ReflectComponent;
use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

/// Why a game's own layout or pass has given up.
pub type ExtensionError = Box<dyn std::error::Error + Send + Sync>;

type Pass = dyn Fn(&mut GameWorld, &Lore, u64) -> Result<(), ExtensionError> + Send + Sync;
type OwnLayout = dyn Fn(&mut RegionPlan) -> Result<(), ExtensionError> + Send + Sync;

/// A game's own steps of generation. What they make is verified as any world is.
///
/// If that fails, they run again with another seed, three times in all. To get the same world from the same seed,
/// draw all chance from the seed that they are given.
///
/// ```
/// # use bevy_storyworld::{Extensions, Lore, Settings, Story, generate, view::Prize};
/// let mut settings = Settings::default();
/// settings.extensions = Extensions::default().with_pass("a gift", |world, _lore, _seed| {
///     Ok(world.add_find(Prize::Potion, world.start())?)
/// });
/// let story = Story::parse("1. Take (elf, bow, forest)", &Lore::default())?;
/// let world = generate(&story, &Lore::default(), &settings)?;
/// assert!(world.finds().iter().any(|find| find.at == world.start()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Default)]
#[cfg_attr(feature = "server", derive(bevy::ecs::component::Component, bevy::reflect::Reflect), reflect(Component))]
pub struct Extensions {
    #[cfg_attr(feature = "server", reflect(ignore))]
    pub(super) passes: Vec<(String, Shared<Pass>)>,
    #[cfg_attr(feature = "server", reflect(ignore))]
    pub(super) layout: Option<(String, Shared<OwnLayout>)>,
}

/// A closure that is equal only to its own clones. [`Settings`](super::Settings) stay safe to unwind past.
pub(super) struct Shared<F: ?Sized>(pub AssertUnwindSafe<Arc<F>>);

impl<F: ?Sized> Clone for Shared<F> {
    fn clone(&self) -> Self {
        Self(AssertUnwindSafe(Arc::clone(&self.0)))
    }
}

impl<F: ?Sized> PartialEq for Shared<F> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Extensions {
    /// Adds a pass, which runs on the finished tiles after all earlier ones. `name` is for messages.
    #[must_use]
    pub fn with_pass(
        mut self,
        name: &str,
        pass: impl Fn(&mut GameWorld, &Lore, u64) -> Result<(), ExtensionError> + Send + Sync + 'static,
    ) -> Self {
        self.passes.push((name.to_owned(), Shared(AssertUnwindSafe(Arc::new(pass)))));
        self
    }

    /// Has `layout` say what lies where, whatever the [`Layout`](crate::Layout). The land is then made as that of the
    /// overworld is. `name` is for messages.
    #[must_use]
    pub fn with_layout(
        mut self,
        name: &str,
        layout: impl Fn(&mut RegionPlan) -> Result<(), ExtensionError> + Send + Sync + 'static,
    ) -> Self {
        self.layout = Some((name.to_owned(), Shared(AssertUnwindSafe(Arc::new(layout)))));
        self
    }
}

impl PartialEq for Extensions {
    fn eq(&self, other: &Self) -> bool {
        self.passes == other.passes && self.layout == other.layout
    }
}

impl fmt::Debug for Extensions {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let layout = self.layout.iter().map(|(name, _)| name);
        formatter.debug_list().entries(layout.chain(self.passes.iter().map(|(name, _)| name))).finish()
    }
}
