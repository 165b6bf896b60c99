//! The names of the methods and the mistakes, and the lesson on each method.

use super::Language;
use crate::tutor::diagnosis::Mistake;
use crate::tutor::factoring::Method;

impl Language {
    fn pick(self, [english, french]: [&str; 2]) -> String {
        if self == Self::English { english.to_owned() } else { french.to_owned() }
    }

    pub fn method(self, method: Method) -> String {
        self.pick(match method {
            Method::CommonFactor => ["Common factor", "Mise en évidence"],
            Method::Identity => ["Identity", "Produit remarquable"],
            Method::Quotient => ["Quotient of powers", "Quotient remarquable"],
            Method::Trinomial => ["Trinomial", "Trinôme"],
            Method::Grouping => ["Grouping", "Groupement"],
            Method::Artifice => ["Artifice", "Artifice"],
            Method::Roots => ["Roots", "Racines"],
            Method::Expand => ["Expanding", "Développement"],
            Method::Algorithm => ["Algorithm", "Algorithme"],
        })
    }

    pub fn mistake(self, mistake: Mistake) -> String {
        self.pick(match mistake {
            Mistake::ConfusedIdentity => ["identities confused", "produits remarquables confondus"],
            Mistake::Sign => ["wrong sign", "erreur de signe"],
            Mistake::DroppedOne => ["1 dropped after a common factor", "1 oublié après une mise en évidence"],
            Mistake::LostCoefficient => ["coefficient lost", "coefficient perdu"],
            Mistake::RootSigns => ["signs of the roots", "signes des racines"],
            Mistake::HornerGap => ["no 0 in Horner's table", "0 oublié dans le tableau de Horner"],
            Mistake::PowerBase => ["base of a power", "base d'une puissance"],
            Mistake::SolvedInstead => ["solved instead of factored", "équation résolue au lieu de factoriser"],
            Mistake::Copying => ["miscopied number", "nombre mal recopié"],
            Mistake::Wrong => ["other mistakes", "autres erreurs"],
        })
    }

    pub fn lesson(self, method: Method) -> String {
        self.pick(match method {
            Method::CommonFactor => [
                "Always look first for what every term holds: a number, a power or a whole bracket. Write it in \
                 front, and divide each term by it; a term that goes out whole leaves 1. Opposite brackets count \
                 too, since 1 - x = -(x - 1).",
                "Cherche toujours d'abord ce que contiennent tous les termes : un nombre, une puissance ou une \
                 parenthèse entière. Écris-le devant et divise chaque terme par ce facteur ; un terme qui sort en \
                 entier laisse 1. Les parenthèses opposées comptent aussi, car 1 - x = -(x - 1).",
            ],
            Method::Identity => [
                "Count the terms, then look for squares and cubes. A and B may be any expressions.\n\
                 A^2 - B^2 = (A - B)(A + B)\nA^2 ± 2AB + B^2 = (A ± B)^2\n\
                 A^3 + B^3 = (A + B)(A^2 - AB + B^2)\nA^3 - B^3 = (A - B)(A^2 + AB + B^2)\n\
                 A^3 ± 3A^2B + 3AB^2 ± B^3 = (A ± B)^3\nA^2 + B^2 + C^2 + 2AB + 2AC + 2BC = (A + B + C)^2",
                "Compte les termes, puis cherche des carrés et des cubes. A et B sont des expressions quelconques.\n\
                 A^2 - B^2 = (A - B)(A + B)\nA^2 ± 2AB + B^2 = (A ± B)^2\n\
                 A^3 + B^3 = (A + B)(A^2 - AB + B^2)\nA^3 - B^3 = (A - B)(A^2 + AB + B^2)\n\
                 A^3 ± 3A^2B + 3AB^2 ± B^3 = (A ± B)^3\nA^2 + B^2 + C^2 + 2AB + 2AC + 2BC = (A + B + C)^2",
            ],
            Method::Quotient => [
                "A - B always divides Aᵐ - Bᵐ, and A + B divides Aᵐ + Bᵐ when m is odd. In the quotient the powers \
                 of A fall while those of B rise. Its signs are all plus after A - B, and alternate after A + B.",
                "A - B divise toujours Aᵐ - Bᵐ, et A + B divise Aᵐ + Bᵐ quand m est impair. Dans le quotient, les \
                 puissances de A descendent tandis que celles de B montent. Ses signes sont tous positifs après \
                 A - B, et alternent après A + B.",
            ],
            Method::Trinomial => [
                "x^2 + Sx + P = (x + m)(x + n) when m and n have the sum S and the product P. In general, \
                 Ax^2 + Bx + C = A(x - r)(x - s), where the roots r and s are (-B ± √D)/(2A), with the \
                 discriminant D = B^2 - 4AC. The unknown may also be x^2, x^3 or xy.",
                "x^2 + Sx + P = (x + m)(x + n) quand m et n ont pour somme S et pour produit P. En général, \
                 Ax^2 + Bx + C = A(x - r)(x - s), où les racines r et s valent (-B ± √D)/(2A), avec le \
                 discriminant D = B^2 - 4AC. L'inconnue peut aussi être x^2, x^3 ou xy.",
            ],
            Method::Grouping => [
                "With four terms or more, make groups and factor each by itself. The grouping is good if a common \
                 bracket appears, or an identity such as a difference of two squares. If not, try another.",
                "À partir de quatre termes, forme des groupes et factorise chacun à part. Le groupement est bon si \
                 une parenthèse commune apparaît, ou un produit remarquable comme une différence de deux carrés. \
                 Sinon, essaies-en un autre.",
            ],
            Method::Artifice => [
                "When a term is missing for an identity or a grouping, add it and subtract it, or split a term in \
                 two. Most often this completes a square, and leaves a difference of two squares.",
                "Quand il manque un terme pour un produit remarquable ou un groupement, ajoute-le et retranche-le, \
                 ou scinde un terme en deux. Le plus souvent, cela complète un carré et laisse une différence de \
                 deux carrés.",
            ],
            Method::Roots => [
                "If a polynomial is 0 for x = r, then x - r divides it. Look for r among the divisors of the constant \
                 term, then among these over the divisors of the first coefficient. Horner's table gives the \
                 quotient; write 0 in it for each missing power.",
                "Si un polynôme s'annule pour x = r, alors x - r le divise. Cherche r parmi les diviseurs du terme \
                 constant, puis parmi ceux-ci divisés par les diviseurs du premier coefficient. Le tableau de Horner \
                 donne le quotient ; écris-y 0 pour chaque puissance qui manque.",
            ],
            Method::Expand | Method::Algorithm => [
                "Brackets often show a factor, so keep them as long as you can. Only when no method applies, multiply \
                 out one level of them, collect like terms, and try the methods again.",
                "Les parenthèses montrent souvent un facteur : garde-les aussi longtemps que possible. Seulement si \
                 aucune méthode ne s'applique, développe un niveau, réduis, et reprends les méthodes.",
            ],
        })
    }
}
