//! A shortest plan for PDDL just as it is written, which need have no places and no characters.

use crate::base::diagnostic::report;
use crate::base::text;
use crate::cli::{Outcome, warn};
use crate::story::ReadOptions;
use crate::story::read::domain::{Geography, Hints, Purpose, explain_unreachable, ground, is_pddl, read_pddl};

/// `None` if the files are not PDDL, or if the problem is to get a map first.
pub(super) fn shortest(files: &[(String, Vec<u8>)], options: &ReadOptions) -> Outcome<Option<Vec<String>>> {
    let decode = |(name, bytes): &(String, Vec<u8>)| text::decode(name, bytes).map_err(|mistake| mistake.render());
    let texts = files.iter().map(decode).collect::<Outcome<Vec<String>>>()?;
    let named = files.iter().zip(&texts).map(|((name, _), text)| (name.as_str(), text.as_str()));
    let pddl: Vec<_> = named.filter(|(_, text)| is_pddl(text)).collect();
    if pddl.is_empty() || options.new_map {
        return Ok(None);
    }
    let mut notes = Vec::new();
    let mut remarks = Vec::new();
    let domain = read_pddl(&pddl, Purpose::Planning, &mut notes).ok_or_else(|| report(&notes))?;
    let ReadOptions { move_action, adjacency, at_predicate: at, .. } = options.clone();
    let hints = Hints { move_action, adjacency, at };
    let inferred = Geography::infer(&domain, &hints, &mut remarks).ok_or_else(|| report(&remarks))?;

    let nowhere = Geography::default();
    let grounded = ground(&domain, &nowhere, None, false, &mut notes).ok_or_else(|| report(&notes))?;
    let plan = super::shortest(&grounded.task)?;
    if plan.is_none() && inferred.adjacency.is_some() && !inferred.has_map(&domain) {
        return Ok(None);
    }
    warn(&notes);
    let why = || explain_unreachable(&domain, &nowhere, false).map_or(super::NO_PLAN.to_owned(), |why| why.render());
    Ok(Some(plan.ok_or_else(why)?.iter().map(|step| grounded.instances[step.0].spelled(&domain)).collect()))
}
