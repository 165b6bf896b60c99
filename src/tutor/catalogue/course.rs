//! What the course says.

sentences! {
    word_hint(): "hint", "indice";
    word_skip(): "skip", "passer";
    word_menu(): "menu", "menu";
    word_quit(): "quit", "quitter";

    welcome(): "Welcome to the factoring course.", "Bienvenue au cours de factorisation.";
    ask_name(): "Your name: ", "Ton nom : ";
    how_to_type():
        "Write as you do on paper, with ^ for powers: 2ab(3a + b^2). Your progress is saved as you go.",
        "Écris comme sur papier, avec ^ pour les puissances : 2ab(3a + b^2). Tes progrès sont enregistrés au fur et \
         à mesure.";
    commands():
        "Type one line of working at a time.\nYou may also type ? for a hint, or skip, menu or quit.",
        "Tape une ligne de calcul à la fois.\nTu peux aussi taper ? pour un indice, ou passer, menu ou quitter.";
    menu(learned, methods, grade, grades):
        "  1. Learn the methods ({learned} of {methods} learned)\n  2. Mixed practice (grade {grade} of {grades})\n  \
         3. Duel\n  4. Quit",
        "  1. Apprendre les méthodes ({learned} sur {methods})\n  2. Exercices mélangés (niveau {grade} sur \
         {grades})\n  3. Duel\n  4. Quitter";
    ask_choice(): "Your choice: ", "Ton choix : ";
    choose_a_number(last): "Type a number from 1 to {last}.", "Tape un nombre de 1 à {last}.";
    goodbye(): "Goodbye.", "Au revoir.";

    learned(): "learned", "acquis";
    ask_lesson(next): "Which method? (Enter for {next}) ", "Quelle méthode ? (Entrée pour {next}) ";
    worked_example(): "A worked example:", "Un exemple résolu :";
    your_turn(count):
        "Your turn. You need {count} right in a row.",
        "À toi. Il faut en réussir {count} de suite.";
    lesson_exercise(number, count): "Exercise {number} of {count}. Factor:", "Exercice {number} sur {count}. Factorise :";
    count_starts_again():
        "That one does not count as right, so the row starts again.",
        "Celui-ci ne compte pas comme réussi : la série recommence.";
    lesson_learned(count):
        "{count} in a row: you have learned this method.",
        "{count} de suite : cette méthode est acquise.";

    practice_rules():
        "Now you choose the methods. Two right in a row take you up a grade, and two wrong take you down.",
        "Maintenant, c'est toi qui choisis les méthodes. Deux réussites de suite font monter d'un niveau, et deux \
         échecs font descendre.";
    practice_exercise(grade, grades): "Grade {grade} of {grades}. Factor:", "Niveau {grade} sur {grades}. Factorise :";
    grade_up(grade): "You move up to grade {grade}.", "Tu montes au niveau {grade}.";
    grade_down(grade): "Let us go back to grade {grade} for a while.", "Revenons un moment au niveau {grade}.";

    cannot_read(cause): "I cannot read that: {cause}.", "Je ne peux pas lire cela : {cause}.";
    try_again_from(): "Go on from your last right line:", "Reprends à ta dernière ligne juste :";
    next_line_is(line): "The next line could be {line}", "La ligne suivante pourrait être {line}";
    here_is_a_solution(): "Here is a solution.", "Voici une solution.";
    then(): ", then ", ", puis ";
    your_route(methods): "Your route: {methods}.", "Ton chemin : {methods}.";
    needless_expansion():
        "You multiplied out, but the brackets already showed the way.",
        "Tu as développé, alors que les parenthèses montraient déjà le chemin.";
    a_direct_route(): "This route is more direct:", "Voici un chemin plus direct :";
    a_shorter_route(yours, shorter):
        "You took {yours} lines, and this route takes {shorter}:",
        "Il t'a fallu {yours} lignes, et ce chemin en demande {shorter} :";
    no_shorter_route(): "I know no shorter way.", "Je ne connais pas de chemin plus court.";

    duel_welcome(rounds):
        "We set each other {rounds} polynomials each, of degree 3 or more. Each one factored within two minutes, by \
         school methods, is worth a point. There are no hints.",
        "Nous nous proposons chacun {rounds} polynômes, de degré 3 ou plus. Chaque polynôme factorisé en deux \
         minutes, par les méthodes du cours, vaut un point. Il n'y a pas d'indices.";
    ready_for_round(round, rounds):
        "Round {round} of {rounds}. Press Enter to start the clock. ",
        "Manche {round} sur {rounds}. Appuie sur Entrée pour lancer le chrono. ";
    no_hints(): "There are no hints in a duel.", "Il n'y a pas d'indices dans un duel.";
    time_is_up_press_enter(): "Time is up. Press Enter.", "Le temps est écoulé. Appuie sur Entrée.";
    too_late(): "The two minutes are over. Here is a solution.", "Les deux minutes sont passées. Voici une solution.";
    ask_polynomial(): "Your polynomial for me: ", "Ton polynôme pour moi : ";
    cannot_take(cause): "I cannot take that: {cause}.", "Je ne peux pas l'accepter : {cause}.";
    duel_rules(least, most, terms):
        "it must be a polynomial of degree {least} to {most}, with 2 to {terms} terms",
        "il faut un polynôme de degré {least} à {most}, qui ait de 2 à {terms} termes";
    changed_one_coefficient():
        "That one is irreducible, so I change one coefficient.",
        "Celui-là est irréductible : je change donc un coefficient.";
    changed_coefficients(count):
        "That one is irreducible, so I change {count} coefficients.",
        "Celui-là est irréductible : je change donc {count} coefficients.";
    program_needed_algorithm():
        "School methods were not enough for me, so I get no point.",
        "Les méthodes du cours ne m'ont pas suffi : je ne marque pas de point.";
    program_too_late():
        "My two minutes are over, so I get no point.",
        "Mes deux minutes sont passées : je ne marque pas de point.";
    score(pupil, program): "Score: you {pupil}, me {program}.", "Score : toi {pupil}, moi {program}.";
    duel_won(): "You win the duel!", "Tu gagnes le duel !";
    duel_drawn(): "The duel is a draw.", "Match nul.";
    duel_lost(): "I win this time.", "Je gagne, cette fois.";

    no_pupils(folder): "No pupil has a file in {folder} yet.", "Aucun élève n'a encore de fichier dans {folder}.";
    none_yet(): "none yet", "aucune pour l'instant";
    report_lessons(count, methods, names):
        "Methods learned ({count} of {methods}): {names}",
        "Méthodes acquises ({count} sur {methods}) : {names}";
    report_practice(grade, grades):
        "Mixed practice: grade {grade} of {grades}",
        "Exercices mélangés : niveau {grade} sur {grades}";
    report_duels(won, drawn, lost):
        "Duels: {won} won, {drawn} drawn, {lost} lost",
        "Duels : gagnés {won}, nuls {drawn}, perdus {lost}";
    report_exercises(right, tried):
        "Exercises right first time: {right} of {tried}",
        "Exercices réussis du premier coup : {right} sur {tried}";
    report_mistakes(mistakes): "Usual mistakes: {mistakes}", "Erreurs habituelles : {mistakes}";
    file_set_aside(path):
        "Your progress file was damaged, so a new one starts. The old one is kept as {path}",
        "Ton fichier de progrès était abîmé : un nouveau commence. L'ancien est conservé sous le nom {path}";
    file_damaged(path): "The file {path} is damaged.", "Le fichier {path} est abîmé.";
    file_newer(path):
        "The file {path} comes from a later version of hermite, and is left as it is.",
        "Le fichier {path} vient d'une version plus récente de hermite ; il reste tel quel.";
    file_inaccessible(path, cause): "Cannot use {path}: {cause}.", "Impossible d'utiliser {path} : {cause}.";
    not_saved(): "Your progress is not being saved.", "Tes progrès ne sont pas enregistrés.";
}
