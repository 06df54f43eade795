//! What the words of a sentence do, apart from its nouns.

use crate::story::Direction;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum CueWord {
    Link(Link),
    /// A link that needs no noun after it: "nearby".
    Implied(Link),
    /// A verb that is a link: "borders".
    Does(Link, Form),
    Verb(Action, Form),
    /// The way that someone goes.
    Heading(Heading),
    Pronoun(Pronoun),
    Not,
    Nor,
    Or,
    Doubt,
    Can,
    Visible,
    Which,
    Who,
    And,
    /// Any word that starts another clause.
    But,
    From,
    To,
    Of,
    Through,
    With,
    Called,
    /// "On the other", after "on one side of".
    OtherSide,
    Preposition,
    /// A spatial word for which there is no constraint.
    Hint,
    Filler,
    Comma,
    Semicolon,
    Unknown,
}

/// How a figure lies to a ground: in "the hut is near the lake", the hut is the figure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Link {
    In,
    On,
    Outside,
    Near,
    /// Near, if it is not the "by" of a passive.
    By,
    Far,
    /// "In the distance".
    Distant,
    /// At a distance that is neither plainly short nor long.
    Apart,
    Toward(Heading),
    Between,
    Separates,
    Across,
    Beyond,
    /// On opposite sides of.
    Astride,
    PartedFrom,
    Faces,
    SeenFrom,
    Overlooks,
    Surrounds,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Action {
    Is,
    /// What mostly places do.
    Lies,
    /// What both places and people do.
    Stands,
    Goes,
    Reaches,
    Finds,
    Puts,
    Leaves,
    Crosses,
    Sees,
    /// What people do to people.
    Meets,
    /// What else people do.
    Acts,
    Has,
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Form {
    /// As after a plural: "lie".
    Plain,
    Finite,
    Participle,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Pronoun {
    It,
    /// In "to its north".
    Its,
    There,
    They,
    Pair,
    Former,
    Latter,
    EachOther,
    /// What "nearby" or "to the north" leaves unsaid.
    Unsaid,
    Person,
    /// Or "she".
    He,
    Nobody,
}

/// One of the eight points of the compass.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Heading(Direction, Option<Direction>);

impl Heading {
    /// From a word such as `north`, `south-west`, `eastward` or, with the ending `ern`, `northern`.
    pub fn read(word: &str, endings: &[&str]) -> Option<Self> {
        fn split(word: &str) -> Option<(Direction, &str)> {
            Direction::ALL.into_iter().find_map(|it| Some((it, word.strip_prefix(it.word())?.trim_start_matches('-'))))
        }
        let (first, rest) = split(word)?;
        let (second, rest) = split(rest).map_or((None, rest), |(second, rest)| (Some(second), rest));
        endings.contains(&rest).then_some(Self(first, second))
    }

    /// "North east", in two words.
    pub fn and(self, next: Heading) -> Option<Self> {
        let is_diagonal = self.1.or(next.1).is_none() && ![self.0, self.0.opposite()].contains(&next.0);
        is_diagonal.then_some(Self(self.0, Some(next.0)))
    }

    pub fn opposite(self) -> Self {
        Self(self.0.opposite(), self.1.map(Direction::opposite))
    }

    pub fn directions(self) -> impl Iterator<Item = Direction> {
        [self.0].into_iter().chain(self.1)
    }
}

impl CueWord {
    pub fn named(class: &str) -> Option<Self> {
        Some(match class {
            "is" => CueWord::Verb(Action::Is, Form::Finite),
            "are" => CueWord::Verb(Action::Is, Form::Plain),
            "sited" => CueWord::Verb(Action::Lies, Form::Participle),
            "placed" => CueWord::Verb(Action::Stands, Form::Participle),
            "stood" => CueWord::Verb(Action::Stands, Form::Finite),
            "not" => CueWord::Not,
            "nor" => CueWord::Nor,
            "or" => CueWord::Or,
            "doubt" => CueWord::Doubt,
            "can" => CueWord::Can,
            "visible" => CueWord::Visible,
            "which" => CueWord::Which,
            "who" => CueWord::Who,
            "and" => CueWord::And,
            "but" => CueWord::But,
            "from" => CueWord::From,
            "to" => CueWord::To,
            "of" => CueWord::Of,
            "through" => CueWord::Through,
            "with" => CueWord::With,
            "other-side" => CueWord::OtherSide,
            "called" => CueWord::Called,
            "preposition" => CueWord::Preposition,
            "hint" => CueWord::Hint,
            "filler" => CueWord::Filler,
            _ => return None,
        })
    }

    pub fn is_finite(self) -> bool {
        matches!(self, CueWord::Verb(_, form) | CueWord::Does(_, form) if form != Form::Participle)
    }

    pub fn is_locative(self) -> bool {
        matches!(self, CueWord::Verb(Action::Is | Action::Lies | Action::Stands, _))
    }

    /// Whether a clause may start after it.
    pub fn is_joint(self) -> bool {
        matches!(
            self,
            CueWord::Comma
                | CueWord::Semicolon
                | CueWord::And
                | CueWord::But
                | CueWord::Or
                | CueWord::Nor
                | CueWord::Which
                | CueWord::Who
        )
    }
}

impl Link {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "in" => Link::In,
            "on" => Link::On,
            "outside" => Link::Outside,
            "near" => Link::Near,
            "by" => Link::By,
            "far" => Link::Far,
            "distant" => Link::Distant,
            "between" => Link::Between,
            "separates" => Link::Separates,
            "across" => Link::Across,
            "beyond" => Link::Beyond,
            "astride" => Link::Astride,
            "parted-from" => Link::PartedFrom,
            "faces" => Link::Faces,
            "seen-from" => Link::SeenFrom,
            "overlooks" => Link::Overlooks,
            "surrounds" => Link::Surrounds,
            _ => return None,
        })
    }

    pub fn opposite(self) -> Option<Self> {
        match self {
            Link::In => Some(Link::Outside),
            Link::Outside => Some(Link::In),
            Link::Near => Some(Link::Far),
            Link::Far => Some(Link::Near),
            Link::Toward(heading) => Some(Link::Toward(heading.opposite())),
            _ => None,
        }
    }

    /// Whether it is so rarely said of people that a name with it is taken for a place.
    pub fn is_geographic(self) -> bool {
        matches!(self, Link::Toward(_) | Link::Astride)
    }

    pub fn is_within(self) -> bool {
        matches!(self, Link::In | Link::On)
    }
}

impl Action {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "lies" => Action::Lies,
            "stands" => Action::Stands,
            "goes" => Action::Goes,
            "reaches" => Action::Reaches,
            "finds" => Action::Finds,
            "puts" => Action::Puts,
            "leaves" => Action::Leaves,
            "crosses" => Action::Crosses,
            "sees" => Action::Sees,
            "meets" => Action::Meets,
            "acts" => Action::Acts,
            "has" => Action::Has,
            "other" => Action::Other,
            _ => return None,
        })
    }

    pub fn is_motion(self) -> bool {
        matches!(self, Action::Goes | Action::Reaches | Action::Leaves | Action::Crosses)
    }
}

impl Pronoun {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "it" => Pronoun::It,
            "there" => Pronoun::There,
            "they" => Pronoun::They,
            "pair" => Pronoun::Pair,
            "former" => Pronoun::Former,
            "latter" => Pronoun::Latter,
            "each-other" => Pronoun::EachOther,
            "person" => Pronoun::Person,
            "he" => Pronoun::He,
            "nobody" => Pronoun::Nobody,
            _ => return None,
        })
    }
}
