//! The little English that the reader knows apart from the lore: function words and inflection.

/// A list of words, separated by spaces.
#[derive(Clone, Copy)]
pub(crate) struct Words(pub &'static str);

impl Words {
    pub fn has(self, word: &str) -> bool {
        self.0.split(' ').any(|listed| listed == word)
    }
}

/// Parts of every place, which are no things of the story.
pub(crate) const FLOORS: Words = Words("floor ground");
pub(crate) const WALLS: Words = Words("wall ceiling");

pub(crate) const ARTICLES: Words = Words("the a an his her their its my your our some another this");
/// These tie a sentence to the one before, and say nothing about who does what.
pub(crate) const CONNECTIVES: Words = Words(
    "then and but so finally next later meanwhile suddenly afterwards eventually first now soon there also again",
);
pub(crate) const PARTICLES: Words =
    Words("back again together away up down out there here too alone instead ever each");
/// What follows one of these explains the plot point.
pub(crate) const SUBORDINATORS: Words =
    Words("because who which that where when while whom whose until so but if since how why what before without");
pub(crate) const AUXILIARIES: Words = Words("is are was were gets get got");
pub(crate) const COPULAS: Words = Words("is are was were");
/// The verb after one of these may not happen.
pub(crate) const MODALS: Words = Words("can could may might would");
/// The verb after one of these does.
pub(crate) const SURE: Words = Words("must will shall should");
/// With these, the verb does not happen.
pub(crate) const HEDGES: Words = Words("not never cannot can't doesn't don't didn't won't almost nearly");
pub(crate) const TIMES: Words =
    Words("noon night dawn dusk midnight sunrise sunset last once morning evening day time way end meantime");
pub(crate) const ADJECTIVES: Words = Words(
    "old young ancient dark bright deep high great little small big tiny huge lost hidden secret magic magical \
     enchanted cursed sacred holy haunted evil wicked wise royal golden wooden iron rusty broken frozen black white \
     red blue grey gray misty abandoned ruined stolen healing north south east west northern southern eastern western",
);
pub(crate) const ABBREVIATIONS: Words = Words("mr mrs ms dr st mt prof capt lt sgt");

const IRREGULAR: &str = "took:take taken:take went:go gone:go gave:give given:give got:get found:find stole:steal \
    stolen:steal bought:buy sold:sell told:tell spoke:speak met:meet slew:slay slain:slay fought:fight hid:hide \
    hidden:hide rode:ride ran:run fled:flee drank:drink ate:eat eaten:eat made:make broke:break broken:break \
    brought:bring led:lead left:leave fell:fall caught:catch paid:pay built:build wrote:write lost:lose saw:see \
    seen:see slept:sleep came:come threw:throw thrown:throw wore:wear lit:light rang:ring shot:shoot flew:fly \
    held:hold laid:lay dug:dig woke:wake swam:swim drove:drive sang:sing won:win fed:feed sent:send blew:blow \
    taught:teach heard:hear sought:seek struck:strike beaten:beat bitten:bite burnt:burn shown:show sat:sit \
    became:become swore:swear is:be are:be was:be were:be has:have";

/// A number in digits, or a small one in a word.
pub(crate) fn number(word: &str) -> Option<u32> {
    const SMALL: &str = "one two three four five six seven eight nine ten eleven twelve";
    const TENS: &str = "twenty thirty forty fifty sixty seventy eighty ninety hundred";
    let position = |list: &str| Some(list.split(' ').position(|known| known == word)? as u32);
    let is_in_digits = !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    let in_digits = is_in_digits.then(|| word.parse().unwrap_or(u32::MAX));
    in_digits.or(position(SMALL).map(|at| at + 1)).or(position(TENS).map(|at| 10 * at + 20))
}

pub(crate) fn is_adverb(word: &str) -> bool {
    let endings = [
        "ously", "fully", "ingly", "edly", "ntly", "ckly", "etly", "owly", "vely", "fely", "pily", "dily", "rily",
        "tely", "nally",
    ];
    word.len() > 5 && endings.iter().any(|ending| word.ends_with(ending))
}

fn irregular(word: &str) -> Option<&'static str> {
    IRREGULAR.split(' ').find_map(|pair| pair.strip_prefix(word)?.strip_prefix(':'))
}

pub(crate) fn is_inflected(word: &str) -> bool {
    (word.ends_with('s') && !word.ends_with("ss") && !word.ends_with("'s")) || is_past(word)
}

pub(crate) fn is_past(word: &str) -> bool {
    (word.len() > 4 && word.ends_with("ed")) || irregular(word).is_some()
}

/// A word and what its plain form may be.
pub(crate) fn stems(word: &str) -> Vec<String> {
    let mut stems = vec![word.to_owned()];
    stems.extend(irregular(word).map(Into::into));
    for (ending, plain) in [("s", ""), ("es", ""), ("ies", "y"), ("ed", "e"), ("ed", ""), ("ied", "y")] {
        stems.extend(word.strip_suffix(ending).map(|stem| format!("{stem}{plain}")));
    }
    if let Some(stem) = word.strip_suffix("ed")
        && let [.., before, last] = stem.as_bytes()
        && before == last
        && last.is_ascii()
    {
        stems.push(stem[..stem.len() - 1].to_owned());
    }
    stems
}

/// What the plain form of a word such as `stealing`, `taking` or `robbing` may be.
pub(crate) fn gerund_stems(word: &str) -> Vec<String> {
    word.strip_suffix("ing").map_or_else(Vec::new, |stem| stems(&format!("{stem}ed")).split_off(1))
}

/// `polish-off` gives "polishes off". A verb that is inflected already stays as it is.
pub(crate) fn third_person(verb: &str) -> String {
    with_first_word(verb, |first| {
        let ends_in = |endings: &[&str]| endings.iter().any(|ending| first.ends_with(ending));
        let is_helper = verb.contains('-') && (MODALS.has(first) || SURE.has(first)) || first == "did";
        if is_inflected(first) || HEDGES.has(first) || is_helper || !first.is_ascii() {
            first.to_owned()
        } else if ends_in(&["ss", "sh", "ch", "x", "z", "o"]) {
            format!("{first}es")
        } else if let Some(stem) = first.strip_suffix('y').filter(|_| !ends_in(&["ay", "ey", "oy", "uy"])) {
            format!("{stem}ies")
        } else {
            format!("{first}s")
        }
    })
}

/// `polishes-off` gives "polish off".
pub(crate) fn imperative(verb: &str) -> String {
    with_first_word(verb, |first| {
        if let Some(plain) = irregular(first) {
            plain.to_owned()
        } else if let Some(stem) = first.strip_suffix("ies").filter(|stem| stem.len() > 1) {
            format!("{stem}y")
        } else if ["sses", "shes", "ches", "xes", "oes"].iter().any(|ending| first.ends_with(ending)) {
            first[..first.len() - 2].to_owned()
        } else {
            first.strip_suffix('s').filter(|_| is_inflected(first)).unwrap_or(first).to_owned()
        }
    })
}

fn with_first_word(verb: &str, change: impl Fn(&str) -> String) -> String {
    let verb = verb.replace(['-', '_'], " ");
    let (first, rest) = verb.split_at(verb.find(' ').unwrap_or(verb.len()));
    change(first) + rest
}

/// `herbs` is `herb`, `berries` is `berry`, and `bags of flour` is `bag of flour`.
pub(crate) fn singular(things: &str) -> String {
    let (head, rest) = things.split_at(things.find(" of ").unwrap_or(things.len()));
    let endings = [("ies", "y"), ("ches", "ch"), ("shes", "sh"), ("xes", "x"), ("sses", "ss"), ("ss", "ss"), ("s", "")];
    let shortened = endings.iter().find_map(|(plural, one)| Some(format!("{}{one}", head.strip_suffix(plural)?)));
    shortened.unwrap_or_else(|| head.to_owned()) + rest
}
