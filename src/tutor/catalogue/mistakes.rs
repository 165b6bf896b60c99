//! What is said of a pupil's line.

sentences! {
    at_character(cause, place): "{cause}, at character {place}", "{cause}, au caractère {place}";
    unexpected_character(character): "I did not expect {character}", "je n'attendais pas {character}";
    ends_too_soon(): "the line ends too soon", "la ligne s'arrête trop tôt";
    bracket_missing(closing): "a closing {closing} is missing", "il manque une {closing} fermante";
    misplaced_number():
        "a number cannot stand here (write x^2 for a power and 2x for a product)",
        "un nombre ne peut pas se trouver ici (écris x^2 pour une puissance et 2x pour un produit)";
    exponent_too_large(most): "an exponent can be at most {most}", "un exposant vaut au plus {most}";
    division_by_zero(): "this divides by zero", "c'est une division par zéro";
    nested_too_deep(): "the brackets are nested too deep", "il y a trop de parenthèses emboîtées";

    done(): "Right, and fully factored.", "C'est juste, et entièrement factorisé.";
    still_a_sum(): "Right so far. It is still a sum.", "Juste jusqu'ici. C'est encore une somme.";
    still_to_reduce(bracket):
        "Right so far. Can {bracket} be written more simply?",
        "Juste jusqu'ici. Peut-on écrire {bracket} plus simplement ?";
    still_a_number(bracket):
        "Right so far. Look at the numbers in {bracket}.",
        "Juste jusqu'ici. Regarde les nombres dans {bracket}.";
    still_factors(bracket):
        "Right so far. Can {bracket} go further?",
        "Juste jusqu'ici. Peut-on aller plus loin avec {bracket} ?";

    confused_identity(sum):
        "That is an identity, but is it the one for {sum}? Multiply out your answer, and count the terms and signs.",
        "C'est un produit remarquable, mais est-ce celui de {sum} ? Développe ta réponse et compare les termes et \
         les signes.";
    power_term_by_term(power):
        "Can {power} be worked out term by term? Write it as a product, and multiply out.",
        "Peut-on calculer {power} terme à terme ? Écris-le comme un produit et développe.";
    sign():
        "Everything is right but for a sign. What does a minus do to a bracket? Multiply out to find the place.",
        "Tout est juste, à un signe près. Que fait un moins à une parenthèse ? Développe pour trouver l'endroit.";
    dropped_one(factor):
        "A term has vanished. When you take {factor} out of {factor} itself, what is left?",
        "Un terme a disparu. Quand tu mets {factor} en évidence dans {factor} lui-même, que reste-t-il ?";
    lost_coefficient(term):
        "Your factors are good, but multiply them out: do you get {term}? What should stand in front?",
        "Tes facteurs sont bons, mais développe-les : obtiens-tu {term} ? Que faut-il devant ?";
    root_signs(factor, sum):
        "Which value makes {factor} zero? Does it make {sum} zero too?",
        "Quelle valeur annule {factor} ? Annule-t-elle aussi {sum} ?";
    horner_gap(sum):
        "Does every power appear in {sum}? What goes into Horner's table for one that is missing?",
        "Toutes les puissances figurent-elles dans {sum} ? Qu'écrit-on dans le tableau de Horner pour celle qui \
         manque ?";
    power_base(term, exponent):
        "What must be raised to the power {exponent} to give {term}? Do not forget the number.",
        "Que faut-il élever à la puissance {exponent} pour obtenir {term} ? N'oublie pas le nombre.";
    solved_instead():
        "This is not an equation to solve: the answer is a product. If you know a root, which factor does it give?",
        "Ce n'est pas une équation à résoudre : la réponse est un produit. Si tu connais une racine, quel facteur \
         donne-t-elle ?";
    copying(old, new):
        "Compare with the line before. Where does {new} come from, and what became of {old}?",
        "Compare avec la ligne précédente. D'où vient {new}, et qu'est devenu {old} ?";
    differs_at(point, before, after):
        "These are not equal. For {point}, the line before is worth {before}, and yours {after}.",
        "Ce n'est pas égal. Pour {point}, la ligne précédente vaut {before}, et la tienne {after}.";
    differs(before, after): "{before} is not equal to {after}.", "{before} n'est pas égal à {after}.";
}
