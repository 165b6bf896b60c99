//! What the school methods say, and the hints that lead to them.

sentences! {
    last_of_a_list(others, last): "{others} and {last}", "{others} et {last}";
    look_at(factor): "Look at {factor}.", "Regardons {factor}.";
    first_take_out(unit): "First take out {unit}.", "On met d'abord {unit} en évidence.";

    common_factor(factor): "Every term has the factor {factor}.", "Chaque terme contient le facteur {factor}.";
    opposite_brackets(one, other): "{one} is the opposite of {other}.", "{one} est l'opposé de {other}.";
    bracket_is_multiple(bracket, multiple): "{bracket} is {multiple}.", "{bracket} vaut {multiple}.";

    formula_with(formula, values): "Use {formula}, with {values}.", "On utilise {formula}, avec {values}.";
    formula_clue(shape):
        "Compare with {shape}. What does each capital stand for?",
        "Compare avec {shape}. Que représente chaque majuscule ?";

    trinomial_in(unknown): "This is a trinomial in {unknown}.", "C'est un trinôme en {unknown}.";
    trinomial_with(unknown, a, b, c):
        "This is a trinomial in {unknown}, with A = {a}, B = {b} and C = {c}.",
        "C'est un trinôme en {unknown}, avec A = {a}, B = {b} et C = {c}.";
    sum_and_product(first, second, sum, product):
        "{first} and {second} have the sum {sum} and the product {product}.",
        "{first} et {second} ont pour somme {sum} et pour produit {product}.";
    sum_and_product_clue(sum, product):
        "Which two numbers have the sum {sum} and the product {product}?",
        "Quels sont les deux nombres dont la somme vaut {sum} et le produit {product} ?";
    split_the_middle():
        "Split the middle term with them, and group.",
        "On s'en sert pour scinder le terme du milieu, puis on groupe.";
    discriminant_gives(value, first, second):
        "The discriminant B^2 - 4*A*C is {value}, so the roots are {first} and {second}.",
        "Le discriminant B^2 - 4*A*C vaut {value}, donc les racines sont {first} et {second}.";
    discriminant_clue():
        "Find its roots from the discriminant B^2 - 4*A*C.",
        "Trouve ses racines à l'aide du discriminant B^2 - 4*A*C.";
    complete_the_square(square, rest):
        "Complete the square {square}: taking away {rest} leaves a difference of two squares.",
        "On complète le carré {square} : en retranchant {rest}, on obtient une différence de deux carrés.";
    complete_the_square_clue():
        "The first two terms are the beginning of a square. Of which?",
        "Les deux premiers termes sont le début d'un carré. Lequel ?";

    groups_share():
        "Factoring each group by itself reveals a common bracket.",
        "En factorisant chaque groupe à part, on fait apparaître une parenthèse commune.";
    groups_show_a_pattern():
        "Factoring each group by itself reveals a known form.",
        "En factorisant chaque groupe à part, on fait apparaître une forme connue.";
    grouping_clue(groups):
        "Group the terms as {groups}, and factor each group.",
        "Groupe les termes ainsi : {groups}, puis factorise chaque groupe.";
    split_term(term, parts): "Split {term} into {parts}.", "On scinde {term} en {parts}.";
    add_and_subtract(term): "Add and subtract {term}.", "On ajoute et on retranche {term}.";

    whole_roots(constant): "A whole root must divide {constant}.", "Une racine entière doit diviser {constant}.";
    fractional_roots(constant, leading):
        "A rational root is a divisor of {constant} over a divisor of {leading}.",
        "Une racine rationnelle est un diviseur de {constant} sur un diviseur de {leading}.";
    root_found(unknown, root, divisor):
        "{unknown} = {root} gives 0, so divide by {divisor} with Horner's table.",
        "{unknown} = {root} donne 0 ; on divise donc par {divisor} avec le tableau de Horner.";
    roots_clue():
        "Try them, with both signs, until one gives 0; then use Horner's table.",
        "Essaie ces nombres, avec les deux signes, jusqu'à obtenir 0 ; utilise ensuite le tableau de Horner.";

    multiply_out():
        "Multiply out one level of brackets, and collect like terms.",
        "On développe un niveau de parenthèses et on réduit les termes semblables.";
    collect_like_terms(): "Collect like terms.", "On réduit les termes semblables.";
    no_school_method():
        "No school method applies here. These are the true factors, found by a computer algorithm.",
        "Aucune méthode scolaire ne s'applique ici. Voici les vrais facteurs, trouvés par un algorithme.";
    no_chosen_method():
        "None of the chosen methods applies here. These are the true factors, found by a computer algorithm.",
        "Aucune des méthodes choisies ne s'applique ici. Voici les vrais facteurs, trouvés par un algorithme.";

    negative_discriminant(trinomial, value):
        "{trinomial} stays: its discriminant, {value}, is negative.",
        "{trinomial} reste tel quel : son discriminant, {value}, est négatif.";
    irrational_discriminant(trinomial, value):
        "{trinomial} stays: its discriminant, {value}, is not a square.",
        "{trinomial} reste tel quel : son discriminant, {value}, n'est pas un carré.";
    irreducible(): "This is irreducible over the rationals.", "C'est irréductible dans les rationnels.";
    complete_over_rationals():
        "Nothing factors further over the rationals.",
        "Plus rien ne se factorise dans les rationnels.";
    complete_over_reals(): "Nothing factors further over the reals.", "Plus rien ne se factorise dans les réels.";
    undecided_over_reals(factor):
        "I could not decide whether {factor} factors further over the reals.",
        "Je n'ai pas pu décider si {factor} se factorise encore dans les réels.";
    taken_as_letters(parts):
        "No property of {parts} was used.",
        "Aucune propriété de {parts} n'a été utilisée.";
    route_number(number, count): "Route {number} of {count}", "Chemin {number} sur {count}";

    not_a_polynomial():
        "school methods need a polynomial, or one polynomial over another: `together` puts fractions on one line",
        "les méthodes scolaires demandent un polynôme ou un quotient de polynômes : `together` réunit les fractions";
    too_large_to_explain(degree, terms):
        "this is too large to explain: the limits are degree {degree} and {terms} terms",
        "c'est trop grand pour être expliqué : les limites sont le degré {degree} et {terms} termes";
    too_many_steps(steps):
        "this is too long to explain: the limit is {steps} steps",
        "c'est trop long pour être expliqué : la limite est de {steps} étapes";

    nothing_left(): "Nothing is left to factor.", "Il n'y a plus rien à factoriser.";
    a_factor_goes_on(): "One of the brackets is not finished.", "L'une des parenthèses n'est pas terminée.";
    ask_common_factor():
        "What do all the terms have in common? Think of numbers, letters and whole brackets.",
        "Qu'est-ce que tous les termes ont en commun ? Pense aux nombres, aux lettres et aux parenthèses entières.";
    ask_identity():
        "Count the terms, and look for squares or cubes. Which identity has this shape?",
        "Compte les termes et cherche des carrés ou des cubes. Quel produit remarquable a cette forme ?";
    ask_quotient():
        "There are two terms. Can you write both as powers with the same exponent?",
        "Il y a deux termes. Peux-tu les écrire comme des puissances de même exposant ?";
    ask_trinomial():
        "Is this a trinomial of the second degree? In which unknown?",
        "Est-ce un trinôme du second degré ? En quelle inconnue ?";
    ask_grouping():
        "The terms share nothing all together. Do some of them go well with each other?",
        "Les termes n'ont rien en commun tous ensemble. Certains vont-ils bien l'un avec l'autre ?";
    ask_artifice():
        "Grouping almost works. Which term would you like to have? You may add and subtract it, or split a term.",
        "Un groupement réussit presque. Quel terme te manque ? Tu peux l'ajouter et le retrancher, ou scinder un terme.";
    ask_roots():
        "Can you find a number that makes the polynomial 0?",
        "Peux-tu trouver un nombre qui annule le polynôme ?";
    ask_expand():
        "The brackets hide more than they show. What is there without them?",
        "Les parenthèses cachent plus qu'elles ne montrent. Que reste-t-il sans elles ?";
    ask_algorithm():
        "This has factors, but no school method finds them.",
        "Il y a des facteurs, mais aucune méthode scolaire ne les trouve.";
}
