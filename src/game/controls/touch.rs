//! A stick and buttons that are drawn on a touch screen. They are named as a gamepad's.

use super::action::Action;
use bevy::prelude::*;
use leafwing_input_manager::action_state::ButtonData;
use leafwing_input_manager::prelude::ActionState;
use std::collections::BTreeSet;

/// Whoever draws the controls says here what is touched.
#[derive(Resource, Clone, Debug, Default)]
pub(crate) struct TouchControls {
    /// At most 1 long, with y down.
    pub stick: Vec2,
    pub held: BTreeSet<Action>,
    /// Those pressed since the last frame, which may have been let go again.
    pub begun: BTreeSet<Action>,
}

impl TouchControls {
    pub(super) fn is_touched(&self) -> bool {
        self.stick != Vec2::ZERO || !self.begun.is_empty()
    }
}

pub(super) fn give_actions(mut touch: ResMut<TouchControls>, mut actions: Single<&mut ActionState<Action>>) {
    for &action in &touch.held {
        actions.set_button_data(action, ButtonData::JUST_PRESSED);
        actions.button_data_mut_or_default(&action).state.tick();
    }
    for action in std::mem::take(&mut touch.begun) {
        actions.set_button_data(action, ButtonData::JUST_PRESSED);
    }
    if touch.stick != Vec2::ZERO {
        actions.set_axis_pair(&Action::Steer, touch.stick);
    }
}
