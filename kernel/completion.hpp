// Unfolds all nodes of an intermediate tree in one go: Gomory and Hu's construction with real contraction, on a copy
// of the network. Each node is a piece of that copy, in which a placeholder stands for each subtree around it.
#pragma once

#include "flow.hpp"
#include "tree.hpp"

namespace dyncut {

class Completion {
public:
    Completion(const Network& network, const Tree& tree)
        : tree_(tree), real_count_(network.vertex_count()), pieces_(network), flow_(pieces_),
          owner_(real_count_), bond_(real_count_), gathered_(real_count_), joints_(tree.edge_bound()) {
        pieces_.work = 0;
    }

    std::int64_t work() const { return pieces_.work; }
    int root() const { return root_; }

    // The finished tree's edges by id. Fat edges keep their cuts.
    std::vector<WeightedEdge> run(const Heartbeat& heartbeat) {
        const std::vector<int> steps = part_nodes(heartbeat);
        std::vector<int> side;
        for (int step = 0; step < count(steps); ++step) {
            heartbeat(work());
            const int u = steps[step], v = owner_[u];
            const Amount value = flow_.min_cut(u, v, kUnbounded, false, [&](int vertex) { return bond_[vertex]; }, side);
            bond_[u] = kUnbounded;
            for (int vertex : side) owner_[vertex] = u;
            joints_[tree_.thin_edges()[step]] = part(side, {u, value}, {v, value}, value);
            pieces_.work += kStepWork;
        }
        std::vector<WeightedEdge> edges;
        for (const Joint& joint : joints_) {
            if (joint.inner == kNone) {
                edges.emplace_back(kNone, kNone, 0);
            } else {
                edges.emplace_back(joint.inner < real_count_ ? joint.inner : owner_[joint.inner], owner_[joint.outer], joint.value);
            }
        }
        return edges;
    }

private:
    static constexpr int kStepWork = 20;  // the bookkeeping of one step, in arcs

    // The two placeholders of a tree edge. It ends at the centres of the pieces where they come to rest.
    struct Joint {
        int inner = kNone, outer = kNone;
        Amount value = 0;
    };

    // A piece's centre, and a placeholder's proven connectivity to it.
    struct Tie {
        int centre;
        Amount bond;
    };

    // Parts the network along the fat edges, from the leaves up. Returns the vertices still to be cut off, in order.
    std::vector<int> part_nodes(const Heartbeat& heartbeat) {
        root_ = tree_.edge(tree_.thin_edges().front()).end[0];
        while (tree_.up(root_).parent != kNone) root_ = tree_.up(root_).parent;
        const std::vector<int> downwards = tree_.side(kNone, root_);
        std::vector<int> top(real_count_), centre(real_count_, kNone), steps;
        std::vector<std::vector<int>> members(real_count_);
        std::vector<std::pair<std::pair<std::int64_t, std::uint32_t>, int>> order;
        for (int vertex : downwards) {
            const Tree::Link link = tree_.up(vertex);
            top[vertex] = link.edge != kNone && tree_.thin(link.edge) ? top[link.parent] : vertex;
            members[top[vertex]].push_back(vertex);
            order.emplace_back(step_order(pieces_, vertex), vertex);
        }
        std::sort(order.begin(), order.end());
        for (const auto& entry : order) {
            const int vertex = entry.second;
            if (centre[top[vertex]] == kNone) {
                centre[top[vertex]] = vertex;
                bond_[vertex] = kUnbounded;
            } else {
                steps.push_back(vertex);
            }
            owner_[vertex] = centre[top[vertex]];
        }
        for (int index = count(downwards); index-- > 1;) {
            const int vertex = downwards[index];
            if (top[vertex] != vertex) continue;
            heartbeat(work());
            const Tree::Link link = tree_.up(vertex);
            const Amount value = tree_.edge(link.edge).value;
            const auto tie = [&](int end) { return Tie{centre[top[end]], centre[top[end]] == end ? value : 0}; };
            joints_[link.edge] = part(members[vertex], tie(vertex), tie(link.parent), value);
            members[top[link.parent]].push_back(joints_[link.edge].outer);
        }
        root_ = order.front().second;
        return steps;
    }

    // Makes `side` a piece of its own. A lone vertex serves as its own placeholder.
    Joint part(const std::vector<int>& side, Tie inside, Tie outside, Amount value) {
        if (side.size() == 1) {
            owner_[side[0]] = outside.centre;
            bond_[side[0]] = outside.bond;
            return {side[0], side[0], value};
        }
        const Joint joint{add_placeholder(inside), add_placeholder(outside), value};
        inside_.reset(pieces_.vertex_count());
        for (int vertex : side) inside_.add(vertex);
        neighbours_.clear();
        for (int vertex : side) {
            Amount leaving = 0;
            pieces_.work += count(pieces_.arcs(vertex));
            for (int index = count(pieces_.arcs(vertex)); index-- > 0;) {
                const Arc arc = pieces_.arcs(vertex)[index];
                if (inside_.has(arc.head)) continue;
                if (gathered_[arc.head] == 0) neighbours_.push_back(arc.head);
                gathered_[arc.head] += pieces_.edge(arc.edge()).capacity;
                leaving += pieces_.edge(arc.edge()).capacity;
                pieces_.resize(arc.edge(), 0);
            }
            if (leaving > 0) pieces_.insert(vertex, joint.inner, leaving);
        }
        for (int neighbour : neighbours_) pieces_.insert(joint.outer, neighbour, std::exchange(gathered_[neighbour], 0));
        return joint;
    }

    int add_placeholder(Tie tie) {
        owner_.push_back(tie.centre);
        bond_.push_back(tie.bond);
        gathered_.push_back(0);
        return pieces_.add_vertex();
    }

    const Tree& tree_;
    const int real_count_;
    Network pieces_;
    Flow flow_;
    std::vector<int> owner_, neighbours_;
    std::vector<Amount> bond_, gathered_;
    std::vector<Joint> joints_;
    Marks inside_;
    int root_ = kNone;
};

}  // namespace dyncut
