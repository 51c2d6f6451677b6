#pragma once

#include <type_traits>
#include <utility>

// Each of these compiles only if a declaration has the type that is named. An overload or an
// inherited member counts.
template <typename Class, typename Type, typename Owner>
constexpr bool member(Type Owner::* /*pointer*/) {
  return std::is_base_of_v<Owner, Class>;
}

template <typename Type>
constexpr bool declared(Type* /*address*/) {
  return true;
}

// For the type of an expression: a call that leaves out default arguments, or an aggregate's fields
// in their order.
template <typename Type>
constexpr bool compiles = true;

using std::declval;
using std::is_constructible_v;
using std::is_same_v;
