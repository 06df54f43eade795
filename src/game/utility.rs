//! Choosing what to do by utility scores.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Intent {
    Rest,
    Wander,
    Chase,
    Attack,
    Flee,
    ReturnHome,
}

/// What a character knows when it chooses. Distances are in tiles.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Senses {
    pub hostile: bool,
    pub to_hero: f32,
    pub sight: f32,
    /// The distance from home, as a share of how far it is willing to go.
    pub strayed: f32,
    /// Whether an attack is under way, or could start now.
    pub can_attack: bool,
    pub is_afraid: bool,
    pub is_restless: bool,
}

/// Keeps a character from dithering between two intents with nearly equal scores.
const COMMITMENT: f32 = 0.12;

/// What each intent scores when it applies.
const REST: f32 = 0.2;
const WANDER: f32 = 0.35;
const CHASE: f32 = 0.5;
const ATTACK: f32 = 0.9;
const FLEE: f32 = 1.1;
const RETURN_HOME: f32 = 0.3;
/// The most that a close hero adds to a chase, and that having strayed adds to going home.
const CHASE_WHEN_CLOSE: f32 = 0.2;
const RETURN_WHEN_FAR: f32 = 0.5;
const MAX_RETURN_HOME: f32 = 0.85;

fn score(intent: Intent, senses: &Senses) -> f32 {
    let closeness = (1.0 - senses.to_hero / senses.sight).max(0.0);
    let when = |condition: bool, score: f32| if condition { score } else { 0.0 };
    match intent {
        Intent::Rest => REST,
        Intent::Wander => when(senses.is_restless && (senses.hostile || senses.to_hero > 2.5), WANDER),
        Intent::Chase => when(senses.hostile && closeness > 0.0, CHASE + CHASE_WHEN_CLOSE * closeness),
        Intent::Attack => when(senses.hostile && senses.can_attack, ATTACK),
        Intent::Flee => when(senses.is_afraid && closeness > 0.2, FLEE),
        Intent::ReturnHome => {
            when(senses.strayed > 0.25, RETURN_HOME + RETURN_WHEN_FAR * senses.strayed * senses.strayed)
                .min(MAX_RETURN_HOME)
        }
    }
}

/// The best intent now. It is asked in every frame, so a better one interrupts the current one.
pub(super) fn choose(current: Intent, senses: &Senses) -> Intent {
    let worth = |intent: &Intent| match score(*intent, senses) {
        score if *intent == current && score > 0.0 => score + COMMITMENT,
        score => score,
    };
    let intents = [Intent::Rest, Intent::Wander, Intent::Chase, Intent::Attack, Intent::Flee, Intent::ReturnHome];
    intents.into_iter().max_by(|a, b| worth(a).total_cmp(&worth(b))).unwrap_or(current)
}

#[cfg(test)]
mod tests {
    use super::*;

    const CALM: Senses = Senses {
        hostile: true,
        to_hero: 20.0,
        sight: 7.0,
        strayed: 0.0,
        can_attack: false,
        is_afraid: false,
        is_restless: false,
    };

    #[test]
    fn each_intent_interrupts_the_last_as_things_change() {
        let near = Senses { to_hero: 3.0, ..CALM };
        let story = [
            (CALM, Intent::Rest),
            (Senses { is_restless: true, ..CALM }, Intent::Wander),
            (Senses { is_restless: true, ..near }, Intent::Chase),
            (Senses { can_attack: true, ..near }, Intent::Attack),
            (Senses { can_attack: true, is_afraid: true, ..near }, Intent::Flee),
            (near, Intent::Chase),
            (Senses { strayed: 1.1, ..near }, Intent::ReturnHome),
            (CALM, Intent::Rest),
        ];
        let mut intent = Intent::Rest;
        for (senses, expected) in story {
            intent = choose(intent, &senses);
            assert_eq!(intent, expected, "{senses:?}");
        }
    }

    #[test]
    fn a_friend_never_chases_or_attacks() {
        let senses = Senses { hostile: false, to_hero: 1.0, can_attack: true, is_restless: true, ..CALM };
        assert_eq!(choose(Intent::Chase, &senses), Intent::Rest);
    }
}
