//! What the explanations of integrals, divisions, gcds and squarefree parts say.

sentences! {
    title_result(): "Result", "Résultat";
    title_known(): "Known integral", "Primitive connue";
    title_terms(): "Sum", "Somme";
    title_rewriting(): "Rewriting", "Réécriture";
    title_substitution(): "Substitution", "Changement de variable";
    title_parts(): "By parts", "Par parties";
    title_tower(): "Tower", "Tour";
    title_partial_fractions(): "Partial fractions", "Éléments simples";
    title_hermite(): "Hermite reduction", "Réduction de Hermite";
    title_residues(): "Resultant", "Résultant";
    title_equation(): "Risch equation", "Équation de Risch";
    title_limited(): "Power of a logarithm", "Puissance d'un logarithme";
    title_curve(): "Poles on the curve", "Pôles sur la courbe";
    title_liouville(): "Liouville's theorem", "Théorème de Liouville";

    known_integral(f): "An integral of {f} is", "Une primitive de {f} est";
    term_by_term(): "Integrate each of these terms.", "On intègre chacun de ces termes.";
    rewrite(f): "Write {f} as", "On écrit {f} sous la forme";
    substitute(variable, value):
        "Put {variable} = {value}. What is left to integrate in {variable} is",
        "On pose {variable} = {value}. Il reste à intégrer en {variable}";
    by_parts():
        "The integral of U*V' is U*V less the integral of U'*V, with",
        "L'intégrale de U*V' vaut U*V moins l'intégrale de U'*V, avec";
    tower():
        "Risch's algorithm sees the integrand as a rational function of the variable and of",
        "L'algorithme de Risch voit l'intégrande comme une fraction rationnelle de la variable et de";
    denominator_factors(factors): "The denominator is {factors}.", "Le dénominateur vaut {factors}.";
    squarefree_denominator(factors):
        "In squarefree factors, the denominator is {factors}.",
        "En facteurs sans carré, le dénominateur vaut {factors}.";
    squarefree_then_irreducible(squarefree, factors):
        "In squarefree factors, the denominator is {squarefree}, and in irreducible ones {factors}.",
        "En facteurs sans carré, le dénominateur vaut {squarefree}, et en facteurs irréductibles {factors}.";
    partial_fractions(): "The fraction splits into", "La fraction se décompose en";
    hermite():
        "Taking off a derivative leaves an integrand whose poles are all simple.",
        "En retirant une dérivée, il reste un intégrande dont tous les pôles sont simples.";
    hermite_exact():
        "This part, with a repeated factor in its denominator, is a derivative.",
        "Cette partie, dont le dénominateur a un facteur multiple, est une dérivée.";
    residues(fraction):
        "For N/D = {fraction}, the coefficients of the logarithms are the roots of the resultant R(z) of D and \
         N - z*D'.",
        "Pour N/D = {fraction}, les coefficients des logarithmes sont les racines du résultant R(z) de D et de \
         N - z*D'.";
    residue_not_constant(fraction):
        "For N/D = {fraction}, the coefficients of the logarithms would be the roots of the resultant R(z) of D and \
         N - z*D'. They must be constants, but a root is not.",
        "Pour N/D = {fraction}, les coefficients des logarithmes seraient les racines du résultant R(z) de D et de \
         N - z*D'. Ce doivent être des constantes, mais une racine n'en est pas une.";
    weight_is_transcendental(rest):
        "The powers in {rest} are not algebraic, so an elementary integral would be a fraction times them. The \
         reduction takes off every such derivative, and this is left.",
        "Les puissances de {rest} ne sont pas algébriques : une primitive élémentaire en serait le produit par une \
         fraction. La réduction retire toutes ces dérivées, et il reste ceci.";
    pole_at_infinity(rest):
        "No algebraic part is left in {rest}, so an elementary integral would be a sum of logarithms, whose \
         derivatives have simple poles. But on its curve it has a multiple pole at infinity.",
        "Il ne reste aucune partie algébrique dans {rest} : une primitive élémentaire serait une somme de \
         logarithmes, dont les dérivées ont des pôles simples. Or, sur sa courbe, son pôle à l'infini est multiple.";
    first_kind(rest):
        "On its curve, {rest} has no pole, not even at infinity. But the derivative of an algebraic function or of \
         a logarithm always has one.",
        "Sur sa courbe, {rest} n'a aucun pôle, pas même à l'infini. Or la dérivée d'une fonction algébrique ou \
         d'un logarithme en a toujours un.";
    infinite_order(rest, bound, primes):
        "An elementary integral of {rest} would be a sum of logarithms, whose arguments have a multiple N of the \
         residues for their zeros and poles. Counting points modulo one prime bounds the rest of N by {bound}. \
         But Cartier's operator shows that each of {primes} would divide N, and their product is larger.",
        "Une primitive élémentaire de {rest} serait une somme de logarithmes, dont les arguments ont pour zéros et \
         pôles un multiple N des résidus. Compter les points modulo un nombre premier borne le reste de N par \
         {bound}. Or l'opérateur de Cartier montre que chacun de {primes} diviserait N, et leur produit est plus grand.";
    any_root_of(z, factor): "{z} = each root of {factor}", "{z} = chaque racine de {factor}";
    integral_is(value): "which gives {value}", "ce qui donne {value}";
    risch_equation(term, form, equation):
        "An elementary integral of {term} must be of the form {form}, where {equation}.",
        "Une primitive élémentaire de {term} doit être de la forme {form}, où {equation}.";
    solution_is_polynomial(y, variable):
        "Comparing the poles of both sides, {y} can have none, so it would be a polynomial in {variable}.",
        "En comparant les pôles des deux membres, {y} ne peut pas en avoir : ce serait un polynôme en {variable}.";
    pole_unmatched():
        "But then the right side has a pole that the left side cannot match.",
        "Mais le membre de droite a alors un pôle que celui de gauche ne peut pas reproduire.";
    solution_has_denominator(y, variable, denominator):
        "Comparing the poles of both sides, {y} would be a polynomial in {variable} over {denominator}.",
        "En comparant les pôles des deux membres, {y} serait un polynôme en {variable} divisé par {denominator}.";
    no_degree_fits():
        "But any such polynomial other than 0 makes the left side of higher degree than the right.",
        "Mais tout polynôme non nul rend le degré du membre de gauche supérieur à celui de droite.";
    no_coefficients_fit(degree):
        "Comparing degrees, that polynomial has degree at most {degree}, and no choice of its coefficients fits.",
        "En comparant les degrés, ce polynôme est de degré au plus {degree}, et aucun choix de coefficients ne \
         convient.";
    no_rational_solution():
        "So the equation has no rational solution.",
        "L'équation n'a donc pas de solution rationnelle.";
    no_solution_below():
        "So the equation has no solution that is rational in the lower part of the tower.",
        "L'équation n'a donc pas de solution rationnelle dans le bas de la tour.";
    limited_integral(power, equation, y, c, primitive):
        "The coefficient of {power} must satisfy {equation}, with a constant {c} and with {y} free of {primitive}.",
        "Le coefficient de {power} doit vérifier {equation}, avec {c} constant et {y} sans {primitive}.";
    no_such_pair(): "There is no such pair.", "Un tel couple n'existe pas.";
    liouville(f):
        "An elementary integral is always a function of the tower plus constant multiples of logarithms of such \
         functions. The condition that failed above rules this out, so {f} has no elementary integral.",
        "Une primitive élémentaire est toujours une fonction de la tour, plus des multiples constants de logarithmes \
         de telles fonctions. La condition qui a échoué ci-dessus l'exclut : {f} n'a pas de primitive élémentaire.";
    special_functions_needed(): "It takes a special function.", "Il faut une fonction spéciale.";
    integral_checked():
        "Put together and tidied, and checked by differentiating:",
        "Une fois rassemblé, simplifié et vérifié par dérivation :";
    integral_stays(): "That integral stays as it is.", "Cette intégrale reste telle quelle.";
    no_method_applied(rest):
        "No method applied to {rest}; it may still have an elementary integral.",
        "Aucune méthode ne s'applique à {rest} ; une primitive élémentaire reste possible.";

    title_division(): "Division", "Division";
    title_quotient(): "Quotient", "Quotient";
    title_remainder(): "Remainder", "Reste";
    divide_leading_terms(dividend, divisor, term):
        "{dividend} over {divisor} is {term}. Subtract that times the divisor.",
        "{dividend} divisé par {divisor} donne {term}. On retranche ce terme fois le diviseur.";
    degree_too_low(divisor):
        "What is left is of lower degree than {divisor}, so the division stops. The terms found make",
        "Ce qui reste est de degré inférieur à celui de {divisor} : la division s'arrête. Les termes trouvés forment";
    goes_into(divisor, dividend, quotient):
        "{dividend} over {divisor}, rounded down, is {quotient}.",
        "{dividend} divisé par {divisor}, arrondi vers le bas, donne {quotient}.";
    what_is_left(remainder): "What is left is {remainder}.", "Il reste {remainder}.";
    division_needs_a_variable():
        "the division of polynomials needs a variable, as in divmod(a, b, x)",
        "la division de polynômes demande une variable, comme dans divmod(a, b, x)";
    divide_by(dividend, divisor):
        "The gcd of {dividend} and {divisor} is that of the second and the remainder.",
        "Le pgcd de {dividend} et de {divisor} est celui du second et du reste.";
    go_on_with(simpler):
        "A constant factor does not matter, so go on with {simpler}.",
        "Un facteur constant ne compte pas : on continue avec {simpler}.";
    last_remainder():
        "The gcd is the last divisor, which left no remainder.",
        "Le pgcd est le dernier diviseur, celui qui n'a pas laissé de reste.";
    last_remainder_times(content):
        "The gcd is the last divisor, with coprime coefficients, times the common number {content}.",
        "Le pgcd est le dernier diviseur, à coefficients premiers entre eux, fois le nombre commun {content}.";
    title_factors(): "Factors", "Facteurs";
    factors_of(p): "The factors of {p} are", "Les facteurs de {p} sont";
    shared_factors():
        "The gcd is made of the factors that both have, each to the lower of its two powers.",
        "Le pgcd est formé des facteurs communs, chacun à la plus petite de ses deux puissances.";

    needs_a_polynomial():
        "this explanation needs a polynomial in symbols, with rational coefficients",
        "cette explication demande un polynôme en des symboles, à coefficients rationnels";
    title_derivative(): "Derivative", "Dérivée";
    title_multiplicity(count): "Multiplicity {count}", "Multiplicité {count}";
    repeated_factors():
        "Differentiating lowers the power of each factor of P by one. So their gcd G holds each factor once less \
         than P does, and W = P/G holds each just once, up to a number.",
        "Dériver abaisse d'une unité la puissance de chaque facteur de P. Leur pgcd G contient donc chaque facteur \
         une fois de moins que P, et W = P/G le contient une seule fois, à un nombre près.";
    first_multiplicity():
        "H = gcd(W, G) holds the repeated factors, so W/H holds those that occur once. Go on with G/H and H.",
        "H = pgcd(W, G) contient les facteurs répétés ; W/H contient donc ceux qui figurent une fois. On continue \
         avec G/H et H.";
    next_multiplicity(count):
        "In the same way, W/H holds the factors that occur {count} times.",
        "De même, W/H contient les facteurs qui figurent {count} fois.";
    parts_with_powers(): "Raise each part to its multiplicity.", "On élève chaque partie à sa multiplicité.";
}
