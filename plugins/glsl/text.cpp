#include "text.hpp"

#include "limits.hpp"

#include <algorithm>

namespace lum {

void Text::add(Place place, std::string line) {
    size += line.size() + 1;
    check_limit(place, size, limit::code_bytes, "bytes of code for a stage");
    lines.push_back({place, std::move(line)});
}

void Text::add(Text other) {
    for (Line &line : other.lines) {
        add(line.place, std::move(line.text));
    }
}

std::string Text::render() const {
    constexpr size_t deepest = 12;
    std::string text;
    size_t depth = 0;
    for (const Line &line : lines) {
        depth -= depth > 0 && starts_with(line.text, "}") ? 1 : 0;
        text.append(4 * std::min(depth, deepest), ' ').append(line.text).append("\n");
        depth += !line.text.empty() && line.text.back() == '{' ? 1 : 0;
    }
    return text;
}

Place Text::place(size_t line) const {
    return lines.empty() ? Place{} : lines[std::clamp<size_t>(line, 1, lines.size()) - 1].place;
}

std::string joined(std::initializer_list<std::string_view> parts) {
    std::string text;
    for (const std::string_view part : parts) {
        text += part;
    }
    return text;
}

std::string listed(const std::vector<std::string> &items) {
    std::string text;
    for (const std::string &item : items) {
        text += text.empty() ? "" : ", ";
        text += item;
    }
    return text;
}

} // namespace lum
