#include "parse/merge.hpp"

#include "limits.hpp"
#include "source/adapt.hpp"
#include "translate/tree.hpp"

#include <algorithm>
#include <map>

namespace lum::parse {

using namespace glslang;

namespace {

/* The tree's variables and blocks outside functions. */
TIntermSequence &globals_of(const Tree &tree) {
    return tree.getTreeRoot()
        ->getAsAggregate()
        ->getSequence()
        .back()
        ->getAsAggregate()
        ->getSequence();
}

/* A block is known by its block name in all sources. */
std::string shared_name(const TIntermSymbol &symbol) {
    const bool is_block = symbol.getBasicType() == EbtBlock;
    return restore_names(plain(is_block ? symbol.getType().getTypeName() : symbol.getName()));
}

/* A layout qualifier of the stage may stand in any one source, but glslang wants these in all. */
void share_layouts(std::deque<Tree> &trees) {
    const auto share = [](const Tree &from, Tree &to) {
        /* Each setter keeps a value that is already there. */
        to.setInputPrimitive(from.getInputPrimitive());
        to.setVertexSpacing(from.getVertexSpacing());
        to.setVertexOrder(from.getVertexOrder());
        to.setDepth(from.getDepth());
        if (from.getOriginUpperLeft() && !to.getTexCoordRedeclared()) {
            to.setOriginUpperLeft();
        }
        if (from.getPixelCenterInteger() && !to.getTexCoordRedeclared()) {
            to.setPixelCenterInteger();
        }
    };
    for (const Tree &tree : trees) {
        share(tree, trees[0]);
    }
    for (Tree &tree : trees) {
        share(trees[0], tree);
    }
}

/* Calls visit(type, name) for each array among the globals and the members of their blocks. */
template <class Visit> void for_each_array(const Tree &tree, const Visit &visit) {
    for (TIntermNode *node : globals_of(tree)) {
        TIntermSymbol &symbol = *node->getAsSymbolNode();
        TType &type = symbol.getWritableType();
        if (type.isArray()) {
            visit(type, shared_name(symbol));
        }
        /* The last member of a storage block takes its length from the buffer. */
        if (type.getBasicType() != EbtBlock || type.getQualifier().storage == EvqBuffer) {
            continue;
        }
        for (const TTypeLoc &member : *type.getStruct()) {
            if (member.type->isArray()) {
                visit(*member.type, shared_name(symbol) + "." + plain(member.type->getFieldName()));
            }
        }
    }
}

/* An array that a source gives no length has that of another source, or else is as long as any
 * source needs. All mentions of an array in a tree share the lengths that are set here. */
void share_array_lengths(const Source &source, std::deque<Tree> &trees) {
    struct Length {
        int declared = 0;
        int needed = 1;
    };
    std::map<std::pair<TStorageQualifier, std::string>, Length> lengths;
    const int vertices = TQualifier::mapGeometryToSize(trees[0].getInputPrimitive());
    for (const Tree &tree : trees) {
        for_each_array(tree, [&](const TType &type, const std::string &name) {
            const TStorageQualifier storage = type.getQualifier().storage;
            Length &length = lengths[{storage, name}];
            if (type.isSizedArray()) {
                length.declared = type.getOuterArraySize();
            } else if (source.stage == LUM_STAGE_GEOMETRY && storage == EvqVaryingIn &&
                       name.find('.') == std::string::npos) {
                length.declared = vertices;
            } else {
                length.needed = std::max(length.needed, type.getImplicitArraySize());
            }
        });
    }
    for (size_t unit = 0; unit < trees.size(); unit++) {
        for_each_array(trees[unit], [&](TType &type, const std::string &name) {
            const TStorageQualifier storage = type.getQualifier().storage;
            const Length &length = lengths[{storage, name}];
            const int shared = length.declared != 0 ? length.declared : length.needed;
            if (type.isUnsizedArray() && type.getImplicitArraySize() > shared) {
                fail(source.mention_in(unit, name),
                     "an index into " + quoted(name) + " is past the length " +
                         std::to_string(shared) + " that another source gives it");
            }
            if (type.isUnsizedArray()) {
                type.changeOuterArraySize(shared);
            }
            type.updateImplicitArraySize(type.getOuterArraySize());
        });
    }
}

/* glslang would refuse the same, but it cannot tell where. */
void check_declarations(const Source &source, const std::deque<Tree> &trees) {
    std::map<std::string, std::pair<size_t, const TType *>> first; /* its unit, and its type */
    for (size_t unit = 0; unit < trees.size(); unit++) {
        const auto refuse_both = [&](const std::string &name, size_t other, const char *words) {
            fail(source.mention_in(unit, name),
                 quoted(name) + words + source.mention_in(other, name).text());
        };
        for (TIntermNode *node : trees[unit].getTreeRoot()->getAsAggregate()->getSequence()) {
            const TIntermAggregate *function = node->getAsAggregate();
            if (function != nullptr && function->getOp() == EOpFunction) {
                const std::string signature = restore_names(plain(function->getName()));
                const size_t other =
                    first.try_emplace(signature, unit, nullptr).first->second.first;
                if (other != unit) {
                    refuse_both(signature.substr(0, signature.find('(')), other,
                                " has a body here, and another at ");
                }
            }
        }
        for (TIntermNode *node : globals_of(trees[unit])) {
            const TType &type = node->getAsTyped()->getType();
            const std::string name = shared_name(*node->getAsSymbolNode());
            if (type.getBasicType() != EbtBlock && !starts_with(name, "gl_")) {
                const auto [other, theirs] = first.try_emplace(name, unit, &type).first->second;
                if (*theirs != type ||
                    theirs->getQualifier().storage != type.getQualifier().storage) {
                    refuse_both(name, other, " is declared in one way here, but in another at ");
                }
            }
        }
    }
}

/* glslang's log has a line "ERROR: Linking ...: WHAT:", and then lines with the names. */
[[noreturn]] void fail_to_merge(const Source &source, size_t unit, const Tree &tree,
                                const std::string &log) {
    const size_t start = log.find(": ", log.find("ERROR: ") + std::size("ERROR:")) + 2;
    const size_t end = log.find('\n', start);
    std::string words = "this source does not fit the others of its stage: ";
    words += log.substr(start, log.find_last_not_of(": \n", end) + 1 - start);
    Place place = source.units[unit].start;
    const std::string details = restore_names(log.substr(std::min(end, log.size())));
    for (TIntermNode *node : globals_of(tree)) {
        const std::string name = shared_name(*node->getAsSymbolNode());
        for (const char *after : {":", "\"", "{", ",", "\n", " \"", " Instance"}) {
            if (details.find(" " + name + after) != std::string::npos) {
                fail(source.mention_in(unit, name), words + " for " + quoted(name));
            }
        }
    }
    fail(place, words);
}

} // namespace

void merge(const Source &source, std::deque<Tree> &trees) {
    if (trees.size() == 1) {
        return;
    }
    size_t declarations = 0;
    for (const Tree &tree : trees) {
        /* Each use of a constant holds its value, so a constant is private to its source. */
        TIntermSequence &globals = globals_of(tree);
        const auto is_constant = [](const TIntermNode *node) {
            return node->getAsTyped()->getQualifier().storage == EvqConst;
        };
        globals.erase(std::remove_if(globals.begin(), globals.end(), is_constant), globals.end());
        /* glslang compares each with all those of the other sources. */
        declarations += globals.size() + tree.getTreeRoot()->getAsAggregate()->getSequence().size();
        check_limit(source.start, declarations, limit::merged_declarations,
                    "functions and globals in a stage of several sources");
    }
    share_layouts(trees);
    share_array_lengths(source, trees);
    check_declarations(source, trees);
    for (size_t unit = 1; unit < trees.size(); unit++) {
        TInfoSink log;
        trees[0].merge(log, trees[unit]);
        if (trees[0].getNumErrors() != 0) {
            fail_to_merge(source, unit, trees[unit], log.info.c_str());
        }
    }
}

} // namespace lum::parse
