//! Derives the owned forms of an operator from the one on references.

macro_rules! binary_operator {
    ($type:ty, $trait:ident, $method:ident) => {
        impl std::ops::$trait<$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                std::ops::$trait::$method(&self, &other)
            }
        }
        impl std::ops::$trait<&$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: &$type) -> $type {
                std::ops::$trait::$method(&self, other)
            }
        }
        impl std::ops::$trait<$type> for &$type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                std::ops::$trait::$method(self, &other)
            }
        }
    };
    ($type:ty, $trait:ident, $method:ident, $assign_trait:ident, $assign:ident) => {
        $crate::number::binary_operator!($type, $trait, $method);
        impl std::ops::$assign_trait<&$type> for $type {
            #[inline]
            fn $assign(&mut self, other: &$type) {
                *self = std::ops::$trait::$method(&*self, other);
            }
        }
        impl std::ops::$assign_trait<$type> for $type {
            #[inline]
            fn $assign(&mut self, other: $type) {
                *self = std::ops::$trait::$method(&*self, &other);
            }
        }
    };
}

pub(crate) use binary_operator;
