#pragma once

#include <functional>
#include <map>
#include <vector>

namespace multizero::detail::symbolic {

/// A stable sort that computes each key once.
template <class T, std::invocable<const T&> Key>
void sort_by(std::vector<T>& items, Key key) {
  std::multimap<std::invoke_result_t<Key, const T&>, T> sorted;
  for (T& item : items) {
    auto its_key = std::invoke(key, item);
    sorted.emplace(std::move(its_key), std::move(item));
  }
  items.clear();
  for (auto& entry : sorted) items.push_back(std::move(entry.second));
}

}  // namespace multizero::detail::symbolic
