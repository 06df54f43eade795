//! Lines that cannot be read.

use super::{error_lines, errors, read, warning};

#[test]
fn all_mistakes_come_at_once() {
    let text = "1. Kill (ann, troll, cave)\n2. Take (ann, gem, cave\n3. Give (ann, king, castle)\n4. Take ()\n\
                5. Rest (ann, inn)\n6. Go (troll, inn)\nand so it went on\nType (ann)";
    assert_eq!(error_lines(text), [2, 3, 4, 6, 7, 8]);
}

#[test]
fn each_mistake_says_what_is_wrong() {
    for (line, words) in [
        ("2. Take (ann, gem", "not closed"),
        ("2. Take ann, gem)", "opening bracket"),
        ("2. Take (ann, gem) quickly", "stray text"),
        ("2. Take (ann,, gem)", "empty"),
        ("2. (ann, gem)", "no verb"),
        ("2. Take {ann, gem}", "round brackets"),
        ("2. Take ann, gem, cave", "`Take (ann, gem, cave)`"),
        ("2. Kill (ann)", "Kill (actor, target, [tool], [place])"),
        ("2.", "not a plot point"),
        ("Hero (ann), Hero (bob)", "hero already"),
        ("Thing (gem), Place (gem)", "different names"),
        ("At (gem, inn), At (gem, cave)", "starts elsewhere"),
        ("Format: 3", "update bevy_storyworld"),
    ] {
        let [error] = &errors(&format!("1. Rest (ann, inn)\n{line}"))[..] else { panic!("{line} needs one error") };
        assert!(error.line == 2 && error.to_string().contains(words), "{line}: {error}");
    }
}

#[test]
fn a_story_needs_a_plot_point() {
    for text in ["", "# nothing yet", "Title: Soon\nHero (ann)"] {
        assert!(errors(text)[0].message.contains("no plot points"), "{text}");
    }
}

#[test]
fn what_is_left_out_is_named() {
    let story = read("Tpye (ann, knight)\n1. Ann rest gem in inn\n  bbo: Hello.\n2. Talk (ann, bob)");
    assert!(warning(&story, "`tpye`").fix.contains("`type`"));
    assert_eq!(warning(&story, "`gem` has no part").line, 2);
    assert!(warning(&story, "`bbo`").fix.contains("`bob`"));
}

#[test]
fn a_rendered_mistake_underlines_the_word_at_fault() {
    let rendered = errors("1. Die (al, hall)\n2. Talk (ann, al)")[0].render();
    assert!(rendered.contains("2 | 2. Talk (ann, al)\n  |               ^^\n"), "{rendered}");
}
