//! What keeps a grammar from making designs.

use super::{Grammar, MAX_LENGTH, NoDesign, Shape, Wundt};
use crate::base::chance::stream;
use std::collections::BTreeSet;

const MAX_FREQUENCY: f64 = 1e6;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fault {
    /// The rule at fault, if one is.
    pub rule: Option<[Shape; 2]>,
    pub message: String,
    pub fix: &'static str,
}

impl From<NoDesign> for Fault {
    fn from(why: NoDesign) -> Self {
        Fault { rule: None, message: why.to_string(), fix: "change its length, or add rules that lead on" }
    }
}

impl Grammar {
    pub fn faults(&self) -> Vec<Fault> {
        let fault = |message: String, fix| Fault { rule: None, message, fix };
        let mut faults = self.rule_faults();
        if !self.rules.iter().any(|(left, rights)| left.is_initial() && rights.iter().any(|right| right.is_terrain())) {
            faults.push(fault("no rule adds terrain to an initial shape".into(), "add a rule such as I_CR -> S_LR"));
        }
        let (least, most) = self.length;
        if least < 2 || least > most || most > MAX_LENGTH {
            faults.push(fault(
                format!("its length is {least} to {most}"),
                "give the fewest and the most, from 2 to 2000",
            ));
        }
        for (shape, frequency) in self.frequencies.iter().filter(|(_, it)| !(0.0..=MAX_FREQUENCY).contains(*it)) {
            faults.push(fault(format!("the frequency of {shape} is {frequency}"), "give one from 0 to 1000000"));
        }
        let Wundt { heights, slopes, onsets } = self.wundt;
        let is_within = |(a, b): (f64, f64), most: f64| (0.0..=most).contains(&a) && (0.0..=most).contains(&b);
        if !(is_within(heights, 1.0) && is_within(onsets, 1.0) && is_within(slopes, 1000.0)) {
            let fix = "keep its heights and onsets from 0 to 1, and its slopes from 0 to 1000";
            faults.push(fault("its Wundt curve is out of range".into(), fix));
        }
        if !(0.0..=1.0).contains(&self.threshold) {
            faults.push(fault(format!("its threshold is {}", self.threshold), "give one from 0 to 1"));
        }
        if faults.is_empty()
            && let Err(why) = self.generator().generate(&mut stream(0, "check"))
        {
            faults.push(why.into());
        }
        faults
    }

    /// Only the last rules on a way that leads nowhere are named, or else those that go round in circles.
    fn rule_faults(&self) -> Vec<Fault> {
        let fault = |rule: [Shape; 2], why: String, fix| Fault {
            rule: Some(rule),
            message: format!("the rule {} -> {} {why}", rule[0], rule[1]),
            fix,
        };
        let refused = |[left, right]: [Shape; 2]| {
            let fix = "follow a shape with one that is entered where it is left";
            Some(fault([left, right], format!("does not join: {}", left.refusal(right)?), fix))
        };
        let faults: Vec<Fault> = self.all_rules().filter_map(refused).collect();
        if !faults.is_empty() {
            return faults;
        }
        let mut ending: BTreeSet<Shape> = self.shapes().into_iter().filter(|shape| shape.is_final()).collect();
        if let Some(rule) = self.all_rules().filter(|rule| rule[1].is_terrain()).last().filter(|_| ending.is_empty()) {
            let why = "is a dead end, as all are: the grammar has no final shape".to_owned();
            return vec![fault(rule, why, "add a rule such as S_LR -> F_LC")];
        }
        loop {
            let before = ending.len();
            let leading: Vec<Shape> =
                self.all_rules().filter(|rule| ending.contains(&rule[1])).map(|rule| rule[0]).collect();
            ending.extend(leading);
            if ending.len() == before {
                break;
            }
        }
        let barren =
            self.all_rules().find_map(|rule| Some((rule, rule[1].branch().filter(|it| !ending.contains(it))?)));
        if let Some((rule, twin)) = barren {
            let why = format!("adds a fork whose branch cannot end: it grows by the rules of {twin}");
            return vec![fault(rule, why, "add rules that lead from that shape to a final one")];
        }
        let lost: Vec<_> =
            self.all_rules().filter(|[_, right]| right.is_terrain() && !ending.contains(right)).collect();
        let goes_on = |shape: &Shape| self.rules.get(shape).is_some_and(|it| it.iter().any(|next| next.is_terrain()));
        let stops = lost.iter().any(|[_, right]| !goes_on(right));
        let lost = lost.into_iter().filter(|[_, right]| !(stops && goes_on(right)));
        let fix = "add a rule that leads on from there, or remove this one";
        lost.map(|rule| fault(rule, format!("is a dead end: no final shape can be reached from {}", rule[1]), fix))
            .collect()
    }
}
