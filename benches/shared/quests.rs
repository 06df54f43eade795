//! Story spaces with as many quests as an RPG has, on a map of twelve places.

const PLACES: [&str; 12] =
    ["street", "harbour", "cave", "castle", "gallery", "chapel", "bank", "study", "farm", "swamp", "beach", "tower"];

/// One ring for two who want it.
pub const RIVALS: &str = "Goal: paid (queen), paid (king)
Take (ann, ring, cave)
Give (ann, queen, ring, castle)
  Adds: paid (queen)
Give (ann, king, ring, tower)
  Adds: paid (king)
";

/// A made-up word for each number.
fn word(number: usize) -> String {
    let consonants = b"bdfgklmnprstvz";
    let syllable = |place| format!("{}a", consonants[number / consonants.len().pow(place) % consonants.len()] as char);
    (0..3).map(syllable).collect()
}

/// `quest` is given a word of its own and two places.
fn space(count: usize, quest: impl Fn(&str, &str, &str) -> String) -> String {
    let mut text = format!("Hero (ann), Type (ann, knight)\nStart: at (ann, {})\n", PLACES[0]);
    text.extend((1..PLACES.len()).map(|place| format!("Path ({}, {})\n", PLACES[(place - 1) / 2], PLACES[place])));
    let place = |number: usize| PLACES[number % PLACES.len()];
    text.extend((0..count).map(|it| quest(&word(it), place(7 * it), place(3 * it + it / 7 + 1))));
    text
}

/// Each is to fetch a cup for a farmer.
pub fn errands(count: usize) -> String {
    space(count, |name, here, there| {
        format!(
            "Goal: has ({name}-farmer, {name}-cup)
Take (ann, {name}-cup, {here})
Give (ann, {name}-farmer, {name}-cup, {there})
"
        )
    })
}

/// Each has two ways that exclude each other.
pub fn dilemmas(count: usize) -> String {
    space(count, |name, here, there| {
        format!(
            "Goal: settled-{name}
Talk (ann, {name}-farmer, {here})
  Objective: Side with the {name} farmer
  Needs: not met-{name}
  Adds: met-{name}, friend-{name}
Talk (ann, {name}-farmer, {here})
  Objective: Side with the {name} wolf
  Needs: not met-{name}
  Adds: met-{name}, foe-{name}
Kill (ann, {name}-wolf, {there})
  Needs: friend-{name}
  Adds: settled-{name}
Greet (ann, {name}-wolf, {there})
  Needs: foe-{name}
  Adds: settled-{name}
"
        )
    })
}

/// The same plot points in the order in which they are written.
pub fn in_one_order(space: &str) -> String {
    let is_kept = |line: &&str| !["Goal:", "Path", "Start:"].iter().any(|start| line.starts_with(start));
    space.split_inclusive('\n').filter(is_kept).collect()
}
