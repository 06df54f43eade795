use super::*;
use bevy_storyworld::{Interact, SaveFile};

const PARLEY: &str = "Hero (elf), NPC (baker), At (baker, castle)
1. Talk (elf, king, castle)
   king: One.
   king: Will you serve?
   ? Yes.
       Adds: loyal
       king: Two.
       king: Three.
   ? No.
   ? For a price.
       If: has (elf, 5 gems)
   king: Then kneel.
       If: loyal
2. Buy (elf, merchant, rope, 20 gems, market)
3. Rest (elf, market)
Chat: baker
    If: loyal
    baker: Hail.
Chat: baker
    baker: Who are you?
The End
    If: loyal
    > First page.
    > Last page.
The End
    > Alone.";

impl Game {
    fn page(&self) -> &str {
        self.stage().dialogue().map_or("", |(_, text)| text)
    }

    /// Waits for the page to be typed out.
    fn answer(&mut self, answer: usize) {
        self.hold(&[], 1.0);
        self.app.world_mut().trigger(Interact::answering(self.world, answer));
        self.hold(&[], STEP);
    }

    fn reloaded(mut self, name: &str) -> Game {
        let file = SaveFile(std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.save")));
        self.app.insert_resource(file.clone());
        self.hold(&[KeyCode::F5], STEP);
        let mut game = Game::new("1. Rest (monk, garden)", 9, PEACEFUL);
        game.app.insert_resource(file);
        game.hold(&[KeyCode::F9], 0.5);
        game
    }

    fn step_up_to(&mut self, name: &str) {
        let (hero, at) = (self.stage().hero(), self.find(name)[0]);
        self.app.world_mut().get_mut::<Position>(hero).unwrap().0 = at;
        self.hold(&[], 0.5);
    }
}

#[test]
fn a_saved_game_resumes_in_the_middle_of_a_dialogue_and_keeps_the_answer_given() {
    let mut game = Game::new(PARLEY, 1, PEACEFUL);
    game.autoplay(|game| game.page() == "Will you serve?");
    game = game.reloaded("parley");
    assert_eq!(game.stage().answers().collect::<Vec<_>>(), ["Yes.", "No."]);
    game.answer(0);
    game.answer(0);
    game = game.reloaded("parley");
    assert_eq!(game.page(), "Three.");
    game.answer(0);
    assert_eq!(game.page(), "Then kneel.");
    game.autoplay(|game| game.page() == "Last page.");
    game = game.reloaded("parley");
    assert_eq!((game.page(), game.stage().has_ended()), ("Last page.", false));
}

#[test]
fn nothing_is_sold_to_a_player_who_cannot_pay() {
    let mut game = Game::new(PARLEY, 1, PEACEFUL);
    game.autoplay(|game| game.done() == 1);
    game.step_up_to("merchant");
    assert_eq!(game.stage().objective().unwrap().0, "Buy the rope from the merchant for 20 gems: find 20 gems first");
    game.hold(&[KeyCode::KeyE], STEP);
    assert_eq!(game.page(), "You have 0 gems. What do you do?");
    game.answer(0);
    assert!(game.page().starts_with("You cannot pay 20 gems") && game.done() == 1);
    game.autoplay(|game| game.adventure().gems() == 20);
    game.autoplay(|game| game.done() == 2);
    assert_eq!(game.adventure().gems(), 0);
}

#[test]
fn chat_follows_the_story_with_or_without_the_reference_game() {
    for app in [app(), host_app()] {
        let mut game = Game::of(app, parse(PARLEY), 1, PEACEFUL);
        let chat = |game: &mut Game| {
            game.step_up_to("baker");
            game.hold(&[KeyCode::KeyE], STEP);
            if game.page().is_empty() {
                game.answer(0);
            }
            let said = game.page().to_owned();
            game.answer(0);
            said
        };
        assert_eq!(chat(&mut game), "Who are you?");
        game.app.world_mut().trigger(bevy_storyworld::FinishPlotPoint { entity: game.world });
        game.hold(&[], 0.5);
        assert_eq!(chat(&mut game), "Hail.");
    }
}

#[test]
fn the_arrow_follows_the_quest_that_the_player_has_picked() {
    let mut game = Game::new(crate::consequences::MILLER, 1, PEACEFUL);
    game.autoplay(|game| game.stage().choices().len() == 3);
    game.hold(&[], STEP);
    assert_eq!(game.stage().objective().unwrap().0, "Take the bombs");
    game.hold(&[KeyCode::Tab], STEP);
    game.hold(&[KeyCode::Tab], STEP);
    game = game.reloaded("quests");
    assert_eq!(game.stage().objective().unwrap().0, "Take 5 herbs");
    game.autoplay(|game| game.done() == 4);
    assert_eq!(game.stage().story_so_far().last(), Some("Ada gives 5 herbs to the nurse."));
}
