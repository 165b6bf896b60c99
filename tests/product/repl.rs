//! What the REPL stores and the demo shows, through pipes.

use crate::home::Home;

fn converse(home: &Home, typed: &str) -> String {
    home.screen(&["-i"], typed)
}

#[test]
fn a_saved_file_replays_the_work_in_another_folder() {
    let home = Home::new();
    home.write("library.cas", "double(n) = 2n");
    home.write("saved/.keep", "");
    home.write("config/hermite/startup.cas", "base = 10\n:order 3");
    let work = "use \"library.cas\"\n# Twice, plus one.\nf(n) = double(n) + 1  # odd\nf(base)\n1/0\nf(ans); f(ans)\n\
                for k in 1..5 { last = k; 1/(k - 3) }\n[ans1, ans2, last]\n:save saved/work";
    assert!(converse(&home, work).ends_with("[21, 87, 3]\nnote: saved saved/work.cas\n"));
    let script = home.read("saved/work.cas");
    assert!(
        script.contains("# Twice, plus one.\nf(n) = double(n) + 1  # odd\n") && !script.contains("1/0"),
        "{script}"
    );
    assert_eq!(home.screen(&["saved/work.cas"], ""), "21\n87\n[21, 87, 3]\n");
    assert_eq!(converse(&home, "0\n:load saved/work\nf(last)"), "0\n21\n87\n[21, 87, 3]\n7\n");
}

#[test]
fn saving_replaces_a_file_only_when_nothing_is_lost_or_when_told_to() {
    let home = Home::new();
    assert_eq!(converse(&home, "a = 1\n:save w.cas\nb = 2\n:save w.cas"), "note: saved w.cas\n".repeat(2));
    assert!(converse(&home, "c = 3\n:save w.cas").contains("it exists"));
    assert!(converse(&home, "use \"w.cas\"\n:save! w.cas").contains("uses that file"));
    assert_eq!(home.read("w.cas"), "a = 1\nb = 2\n");
    converse(&home, "c = 3\n:save! w.cas");
    assert_eq!(home.read("w.cas"), "c = 3\n");
}

#[test]
fn only_the_repl_reads_the_start_up_file() {
    let home = Home::new();
    home.write("config/hermite/startup.cas", ":order 3\na = 5");
    assert_eq!(converse(&home, "a*sinus"), "5*z + O(z^3)\n");
    assert_eq!(home.screen(&["-i", "--no-startup"], "a"), "a\n");
    assert_eq!(home.screen(&[], "a"), "a\n");
}

#[test]
fn a_broken_start_up_file_is_named_and_the_repl_opens() {
    let home = Home::new();
    home.write("config/hermite/startup.cas", ":load startup.cas");
    let screen = converse(&home, "6*7");
    assert!(screen.contains("startup.cas\" loads itself") && screen.ends_with("\n42\n"), "{screen}");
}

#[test]
fn a_demo_narrates_and_lets_the_teacher_break_in() {
    let home = Home::new();
    home.write("lesson.cas", "#!/usr/bin/env hermite\n# One\n# square.\na = 3\na^2  # => 9\n# The end.\n");
    let expected = "\nOne square.\n> a = 3\n> a^2\n16\n\nThe end.\n";
    assert_eq!(home.screen(&["demo", "lesson.cas"], "\na = 4\n"), expected);
}
