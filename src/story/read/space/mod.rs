//! Story spaces. Our text format and PDDL both become a planning domain, and the steps of that
//! become plot points.

mod actions;
mod assemble;
mod branches;
pub(super) mod casting;
pub(super) mod describe;
pub(super) mod dictionary;
pub(super) mod pddl;
pub(super) mod phrase;
mod routes;
mod starts;
mod text;
mod unseen;
mod warnings;

pub(super) use pddl::from_pddl;
pub(super) use text::from_text;
