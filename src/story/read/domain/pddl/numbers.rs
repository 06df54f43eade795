//! The numbers that can be passed over: unit costs, and all of them when a plan is only followed.

use super::tree::Node;
use super::{Purpose, Reader};

const COST: &str = "total-cost";
const OPERATORS: [&str; 9] = ["increase", "decrease", "assign", "scale-up", "scale-down", "<", ">", "<=", ">="];

impl Reader<'_> {
    /// Whether it is about numbers that make no difference. The first such part gets a warning.
    pub(super) fn passes_over(&mut self, node: &Node) -> bool {
        let (message, fix) = match self.purpose {
            _ if is_unit_cost(node) => ("action costs are ignored, since every action costs 1", "remove them"),
            Purpose::Following if is_numeric(node) => (
                "numbers are ignored, here and wherever else they stand",
                "check the plan's numbers with a validator such as VAL",
            ),
            _ => return false,
        };
        if self.warned.insert(message.to_owned()) {
            self.notes.warn(node, message, fix);
        }
        true
    }
}

fn is_unit_cost(node: &Node) -> bool {
    let is_cost = |node: &Node| node.head() == Some(COST) && node.rest().is_empty() || node.word() == Some(COST);
    match (node.head(), node.rest()) {
        (Some(":functions"), items @ [_, ..]) => {
            items.iter().all(|item| is_cost(item) || matches!(item.word(), Some("-" | "number")))
        }
        (Some("increase"), [cost, amount]) => is_cost(cost) && amount.name().parse() == Ok(1.0),
        (Some("="), [cost, _]) => is_cost(cost),
        (Some(":metric"), [aim, cost]) => aim.word() == Some("minimize") && is_cost(cost),
        _ => false,
    }
}

fn is_numeric(node: &Node) -> bool {
    let has_list = node.rest().iter().any(|item| item.word().is_none());
    match node.head() {
        Some(":functions" | ":metric") => true,
        Some(head) => has_list && (head == "=" || OPERATORS.contains(&head)),
        None => false,
    }
}
