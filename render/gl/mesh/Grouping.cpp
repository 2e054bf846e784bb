#include "render/gl/mesh/Grouping.h"

#include <algorithm>
#include <numeric>

namespace claylight {
namespace {

struct Contact {
    uint32_t a;
    uint32_t b;
    uint32_t vertices;
};

/// Leaves one contact for each pair of clusters, with the sum of their shared vertices.
void mergeContacts(std::vector<Contact>& contacts)
{
    std::ranges::sort(contacts, {}, [](const Contact& contact) { return uint64_t{contact.a} << 32 | contact.b; });
    size_t count = 0;
    for (const Contact& contact : contacts) {
        if (count > 0 && contacts[count - 1].a == contact.a && contacts[count - 1].b == contact.b)
            contacts[count - 1].vertices += contact.vertices;
        else if (contact.a != contact.b)
            contacts[count++] = contact;
    }
    contacts.resize(count);
}

std::vector<Contact> contactsOf(const SplitMesh& mesh, const Level& level)
{
    Buffer<uint32_t> lastUser(mesh.model->mesh.positions.size(), noIndex);
    std::vector<Contact> contacts;
    std::vector<Contact> own;
    for (uint32_t index = 0; index < level.clusters.size(); ++index) {
        own.clear();
        for (const uint32_t vertex : level.indices(mesh, level.clusters[index])) {
            const uint32_t other = std::exchange(lastUser[mesh.model->welded(mesh.source(vertex))], index);
            if (other != index && other != noIndex && level.clusters[other].part == level.clusters[index].part)
                own.push_back({other, index, 1});
        }
        mergeContacts(own);
        contacts.insert(contacts.end(), own.begin(), own.end());
    }
    return contacts;
}

/// Joins each list that is not empty to the one before it, while together they have at most `size` triangles.
ClusterLists joinedInOrder(const Level& level, ClusterLists lists, size_t size)
{
    ClusterLists joined;
    size_t filled = 0;
    for (std::vector<uint32_t>& list : lists) {
        if (list.empty())
            continue;
        size_t own = 0;
        for (const uint32_t cluster : list)
            own += level.clusters[cluster].count;
        if (joined.empty() || filled + own > size
            || level.clusters[joined.back()[0]].part != level.clusters[list[0]].part) {
            joined.emplace_back();
            filled = 0;
        }
        joined.back().insert(joined.back().end(), list.begin(), list.end());
        filled += own;
    }
    return joined;
}

ClusterLists eachAlone(const Level& level)
{
    ClusterLists lists;
    for (uint32_t index = 0; index < level.clusters.size(); ++index)
        lists.push_back({index});
    return lists;
}

}  // namespace

ClusterLists groupInOrder(const Level& level, size_t size)
{
    return joinedInOrder(level, eachAlone(level), size);
}

ClusterLists groupNeighbours(const SplitMesh& mesh, const Level& level, size_t size)
{
    ClusterLists lists = eachAlone(level);
    std::vector<size_t> sizes;
    for (const Cluster& cluster : level.clusters)
        sizes.push_back(cluster.count);
    std::vector<uint32_t> joinedTo(lists.size());
    std::iota(joinedTo.begin(), joinedTo.end(), 0);
    // In each round a list joins at most one other, so that all grow alike and stay compact.
    for (std::vector<Contact> contacts = contactsOf(mesh, level); !contacts.empty();) {
        std::ranges::stable_sort(contacts, std::greater(), [&](const Contact& contact) {
            return float(contact.vertices) / std::sqrt(float(std::min(sizes[contact.a], sizes[contact.b])));
        });
        std::vector<bool> taken(lists.size());
        for (const auto& [a, b, vertices] : contacts) {
            if (taken[a] || taken[b] || sizes[a] + sizes[b] > size)
                continue;
            taken[a] = taken[b] = true;
            joinedTo[b] = a;
            sizes[a] += sizes[b];
            std::ranges::copy(std::exchange(lists[b], {}), std::back_inserter(lists[a]));
        }
        for (Contact& contact : contacts)
            contact = {std::min(joinedTo[contact.a], joinedTo[contact.b]),
                       std::max(joinedTo[contact.a], joinedTo[contact.b]), contact.vertices};
        mergeContacts(contacts);
        std::erase_if(contacts, [&](const Contact& contact) { return sizes[contact.a] + sizes[contact.b] > size; });
    }
    // Small fragments that touch nothing would otherwise be groups of their own at every level.
    return joinedInOrder(level, std::move(lists), size / 4);
}

}  // namespace claylight
