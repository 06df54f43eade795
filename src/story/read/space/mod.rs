//! Story spaces. Our text format and PDDL both become a planning domain, and the steps of that
//! become plot points.

mod actions;
mod assemble;
mod branches;
mod casting;
mod describe;
mod dictionary;
mod pddl;
mod routes;
mod starts;
mod text;
mod unseen;
mod warnings;

pub(super) use pddl::from_pddl;
pub(super) use text::from_text;
