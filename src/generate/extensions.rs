//! A game's own layout and passes.

use super::overworld::RegionPlan;
use crate::lore::Lore;
use crate::world::GameWorld;
#[cfg(feature = "server")]
use bevy::ecs::reflect::ReflectComponent;
use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

/// The error with which your own layout or pass gives up. It can hold any error, so `?` works in [`Extensions`]. Its
/// message ends up in [`GenerateError::Extension`](crate::GenerateError::Extension).
pub type ExtensionError = Box<dyn std::error::Error + Send + Sync>;

type Pass = dyn Fn(&mut GameWorld, &Lore, u64) -> Result<(), ExtensionError> + Send + Sync;
type OwnLayout = dyn Fn(&mut RegionPlan) -> Result<(), ExtensionError> + Send + Sync;

/// Your own steps of generation: a *layout*, which says what lies where, and any number of *passes*, which change the
/// finished tiles. Set it in the [`Settings`](crate::Settings), or put it on a world's entity.
///
/// What your steps make is verified as any world is. If it fails, they run again with another seed, up to three times
/// in all. Draw all your random numbers from the seed that you are given, so that one seed still gives one world.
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
    /// Adds a pass, which runs on the finished world after all earlier passes. Error messages call it `name`.
    ///
    /// The pass is given the world, the lore and a seed. It can change the world with [`GameWorld::place_prop`],
    /// [`GameWorld::remove_prop`], [`GameWorld::add_encounter`] and [`GameWorld::add_find`].
    #[must_use]
    pub fn with_pass(
        mut self,
        name: &str,
        pass: impl Fn(&mut GameWorld, &Lore, u64) -> Result<(), ExtensionError> + Send + Sync + 'static,
    ) -> Self {
        self.passes.push((name.to_owned(), Shared(AssertUnwindSafe(Arc::new(pass)))));
        self
    }

    /// Lets `layout` decide what lies where by filling in a [`RegionPlan`], whichever [`Layout`](crate::Layout) the
    /// settings name. The land, roads and buildings are then made as in the overworld layout. Error messages call it
    /// `name`.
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
