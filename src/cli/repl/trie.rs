//! A Patricia tree: a binary trie that tests only the bits at which its keys differ.
//!
//! Each byte of a key counts as nine bits, of which the first says that the byte is there. So no
//! key's bits start another's, and the leaves are in the order of a dictionary.

const BITS_PER_BYTE: usize = 9;

enum Node<V> {
    Leaf(Box<str>, V),
    /// The keys below agree on the bits before `bit`, and are parted by it.
    Fork {
        bit: usize,
        sides: Box<[Node<V>; 2]>,
    },
}

pub struct Trie<V> {
    root: Option<Node<V>>,
}

/// The nine bits at a byte's place, which are 0 past the end.
fn symbol(key: &str, place: usize) -> u16 {
    key.as_bytes().get(place).map_or(0, |byte| 0x100 | u16::from(*byte))
}

fn side(key: &str, bit: usize) -> usize {
    usize::from(symbol(key, bit / BITS_PER_BYTE) >> (BITS_PER_BYTE - 1 - bit % BITS_PER_BYTE) & 1)
}

fn first_difference(a: &str, b: &str) -> Option<usize> {
    let place = (0..a.len().max(b.len())).find(|place| symbol(a, *place) != symbol(b, *place))?;
    let highest = (symbol(a, place) ^ symbol(b, place)).ilog2() as usize;
    Some(place * BITS_PER_BYTE + BITS_PER_BYTE - 1 - highest)
}

impl<V> Node<V> {
    /// Follows `key` through the forks that test a bit before `end`.
    fn descend(&self, key: &str, end: usize) -> &Self {
        let mut node = self;
        while let Self::Fork { bit, sides } = node
            && *bit < end
        {
            node = &sides[side(key, *bit)];
        }
        node
    }

    /// The only leaf that can hold `key`.
    fn candidate(&self, key: &str) -> (&str, &V) {
        match self {
            Self::Leaf(own, value) => (own, value),
            fork => fork.descend(key, usize::MAX).candidate(key),
        }
    }

    /// `parting` is the first bit at which `key` leaves the others, or `None` if it is among them.
    fn with(self, key: &str, value: V, parting: Option<usize>) -> Self {
        match (self, parting) {
            (Self::Fork { bit, sides }, _) if parting.is_none_or(|parting| bit < parting) => {
                let [own, other] = ordered(*sides, side(key, bit));
                Self::Fork { bit, sides: Box::new(ordered([own.with(key, value, parting), other], side(key, bit))) }
            }
            (node, Some(bit)) => {
                Self::Fork { bit, sides: Box::new(ordered([Self::Leaf(key.into(), value), node], side(key, bit))) }
            }
            (_, None) => Self::Leaf(key.into(), value),
        }
    }

    /// A fork that loses a side gives its place to the other.
    fn without(self, key: &str) -> Option<Self> {
        match self {
            Self::Leaf(ref own, _) => (**own != *key).then_some(self),
            Self::Fork { bit, sides } => {
                let [own, other] = ordered(*sides, side(key, bit));
                Some(match own.without(key) {
                    Some(rest) => Self::Fork { bit, sides: Box::new(ordered([rest, other], side(key, bit))) },
                    None => other,
                })
            }
        }
    }
}

/// The pair, swapped if `side` is 1.
fn ordered<T>([a, b]: [T; 2], side: usize) -> [T; 2] {
    if side == 0 { [a, b] } else { [b, a] }
}

impl<V> Trie<V> {
    pub fn new() -> Self {
        Self { root: None }
    }

    pub fn get(&self, key: &str) -> Option<&V> {
        let (own, value) = self.root.as_ref()?.candidate(key);
        (own == key).then_some(value)
    }

    pub fn insert(&mut self, key: &str, value: V) {
        self.root = Some(match self.root.take() {
            None => Node::Leaf(key.into(), value),
            Some(root) => {
                let parting = first_difference(root.candidate(key).0, key);
                root.with(key, value, parting)
            }
        });
    }

    pub fn remove(&mut self, key: &str) {
        self.root = self.root.take().and_then(|root| root.without(key));
    }

    /// The entries whose keys start with `prefix`, in order.
    pub fn starting_with(&self, prefix: &str) -> Vec<(&str, &V)> {
        let top = self.root.iter().map(|root| root.descend(prefix, prefix.len() * BITS_PER_BYTE));
        let mut pending: Vec<_> = top.filter(|node| node.candidate(prefix).0.starts_with(prefix)).collect();
        let mut entries = Vec::new();
        while let Some(node) = pending.pop() {
            match node {
                Node::Leaf(key, value) => entries.push((&**key, value)),
                Node::Fork { sides, .. } => pending.extend(sides.iter().rev()),
            }
        }
        entries
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;
    use crate::number::Random;

    #[test]
    fn it_agrees_with_a_sorted_map() {
        let mut random = Random::new(1);
        let (mut trie, mut map) = (Trie::new(), BTreeMap::new());
        for step in 0..5000 {
            let mut word = || (0..random.below(5)).map(|_| ['a', 'b', 'é', '\0'][random.below(4) as usize]).collect();
            let (key, prefix): (String, String) = (word(), word());
            if step % 5 < 2 {
                trie.remove(&key);
                map.remove(&key);
            } else {
                trie.insert(&key, step);
                map.insert(key, step);
            }
            let expected = map.iter().filter(|(key, _)| key.starts_with(&prefix)).map(|(key, value)| (&**key, value));
            assert_eq!(trie.starting_with(&prefix), expected.collect::<Vec<_>>());
            assert_eq!(trie.get(&prefix), map.get(&prefix));
        }
    }
}
