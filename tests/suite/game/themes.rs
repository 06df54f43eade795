//! A game's own tileset and sprites.

use super::*;
use bevy_ecs_tilemap::prelude::{TilemapTexture, TilemapTileSize};

const THEME: &str = include_str!("../../samples/format-1.theme");

/// Three by three cells of 20 pixels, with a margin of 1 and 2 between. Cell n has the red n, and a green left edge.
fn cells() -> Vec<u8> {
    let pixel = |x: u8, y: u8| match [x, y].map(|at| at.checked_sub(1).filter(|at| at % 22 < 20)) {
        [Some(x), Some(y)] => [y / 22 * 3 + x / 22, u8::from(x % 22 == 0), 0],
        _ => [255; 3],
    };
    let (mut bytes, pixels): (_, Vec<u8>) =
        (Vec::new(), (0..66).flat_map(|y| (0..66).flat_map(move |x| pixel(x, y))).collect());
    let mut encoder = png::Encoder::new(&mut bytes, 66, 66);
    encoder.set_color(png::ColorType::Rgb);
    encoder.write_header().unwrap().write_image_data(&pixels).unwrap();
    bytes
}

fn themed(text: &str) -> Result<Lore, String> {
    Lore::default().with_files([("a.theme", text.as_bytes()), ("art/cells.png", &cells())]).map_err(|it| it.to_string())
}

/// The size at which it is drawn, and the red and green of its top left pixel.
fn look(game: &Game, name: &str) -> (Vec2, [u8; 2]) {
    let sprite = game.app.world().get::<Sprite>(game.stage().find(name).unwrap()).unwrap();
    let image = game.app.world().resource::<Assets<Image>>().get(&sprite.image).unwrap();
    let pixel = image.pixel_bytes(sprite.rect.unwrap().min.as_uvec2().extend(0)).unwrap();
    (sprite.custom_size.unwrap(), [pixel[0], pixel[1]])
}

#[test]
fn a_theme_gives_its_art_and_its_tile_size_and_the_rest_is_scaled_to_fit() {
    let mut app = app();
    app.init_asset::<Image>().insert_resource(themed(THEME).unwrap());
    let text = "Talk (knight, king, meadow)\nTake (knight, sword)\nTake (knight, excalibur)\nTake (knight, apple)\nType (excalibur, sword)";
    let mut game = Game::of(app, parse(text), 1, PEACEFUL);
    let start = game.stage().to_world(game.hero_at());
    assert_eq!(start.xy(), game.hero_at() * Vec2::new(20.0, -20.0));
    let area = Rect::from_center_size(Vec2::ZERO, Vec2::splat(100.0));
    let lens = Projection::from(OrthographicProjection { area, ..OrthographicProjection::default_2d() });
    game.app.world_mut().spawn((Camera2d, lens, Transform::from_translation(start)));
    until(&mut game.app, |app| app.world_mut().query::<&TilemapTexture>().iter(app.world()).len() > 0);
    game.await_sprites();
    assert_eq!(game.app.world().get::<Transform>(game.stage().hero()).unwrap().translation, start);

    assert_eq!(look(&game, "knight"), (Vec2::splat(20.0), [6, 1]));
    let world = game.app.world();
    let glimpse = world.get::<Children>(game.stage().hero()).unwrap()[0];
    let [hero, copy] = [game.stage().hero(), glimpse].map(|it| world.get::<Sprite>(it).unwrap());
    assert!(copy.rect == hero.rect && copy.color.alpha() < 0.5, "the hero shows faintly through what hides it");
    assert_eq!(look(&game, "sword"), (Vec2::splat(20.0), [2, 1]), "by its parent kind");
    assert_eq!(look(&game, "excalibur"), (Vec2::new(40.0, 40.0), [4, 1]), "by its name");
    assert_eq!(look(&game, "apple").0, Vec2::splat(20.0), "the default art");
    for (key, expected) in [(KeyCode::KeyD, [8, 1]), (KeyCode::KeyA, [8, 0])] {
        game.hold(&[key], 0.1);
        game.hold(&[], 0.1);
        assert_eq!(look(&game, "knight").1, expected, "the left view mirrors the right");
    }

    let world = game.app.world_mut();
    for (TilemapTileSize { x, .. }, texture) in world.query::<(&TilemapTileSize, &TilemapTexture)>().iter(world) {
        let image = world.resource::<Assets<Image>>().get(texture.image_handles()[0]).unwrap();
        assert!(
            *x == 20.0 && image.data.as_ref().unwrap().chunks(4).all(|pixel| pixel[0] < 4),
            "no gap is cut with a tile"
        );
    }
    game.finish();
}

#[test]
fn each_mistake_in_a_theme_is_named_with_its_line() {
    let cases = [
        ("format: 1", "format: 2", "format 2", 2),
        ("tile_size: 20", "tile_size: 0", "0 pixels", 3),
        ("tile_size: 20", "tile_size: -3", "out of bounds", 3),
        ("margin: 1", "cell: (0, 900), margin: 1", "not one tile", 6),
        ("cells: [0, 1]", "cells: [0, 9]", "3 x 3 cells", 6),
        ("cells: [0, 1]", "cells: []", "no cells", 6),
        ("cells: [0, 1]", "cells: [0], edges: [1]", "15 edges", 6),
        ("\"sea|", "\"see|", "did you mean `sea`", 7),
        ("\"*oak\": (image: \"cells.png\"", "\"*oak\": (image: \"../cells.png\"", "no image `../cells.png`", 9),
        ("span: (2, 2)", "span: (3, 2)", "reaches beyond", 12),
        ("span: (2, 2)", "span: (255, 0)", "5100 x 0", 12),
        ("down: [6, 7], ", "", "needs `down`", 14),
    ];
    for (good, bad, words, line) in cases {
        assert!(THEME.contains(good), "{good}");
        let mistakes = themed(&THEME.replacen(good, bad, 1)).unwrap_err();
        assert!(mistakes.contains(words) && mistakes.contains(&format!("a.theme:{line}")), "{bad}: {mistakes}");
    }
    let cut_short = Lore::default().with_files([("a.theme", THEME.as_bytes()), ("cells.png", &cells()[..60])]);
    assert!(cut_short.unwrap_err().to_string().contains("`cells.png` cannot be read"));
}

#[test]
fn the_examples_theme_has_no_mistakes() {
    Lore::default().with_folder("examples/theme/assets").unwrap();
}

#[cfg(feature = "ui")]
#[test]
fn a_damaged_font_is_refused_before_egui_can_panic_on_it() {
    let fonts = bevy_storyworld::bevy_egui::egui::FontDefinitions::default();
    let good: &[u8] = &fonts.font_data.values().next().unwrap().font;
    assert!(Lore::default().with_files([("runes.TTF", good)]).is_ok());
    let mistakes = Lore::default().with_files([("runes.ttf", &good[..5])]).unwrap_err().to_string();
    assert!(mistakes.contains("runes.ttf") && mistakes.contains("font cannot be read"), "{mistakes}");
}
