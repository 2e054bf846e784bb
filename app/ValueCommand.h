#pragma once

#include <QUndoCommand>

#include <functional>

namespace claylight {

/// An undo step that swaps one value through `set`. Steps of one type that share a gesture number merge.
template <typename Value>
class ValueCommand : public QUndoCommand {
public:
    using Setter = std::function<void(const Value&)>;

    ValueCommand(const QString& text, Value before, Value after, Setter set, int gesture)
        : QUndoCommand(text)
        , m_before(std::move(before))
        , m_after(std::move(after))
        , m_set(std::move(set))
        , m_gesture(gesture)
    {
    }

    void undo() override { m_set(m_before); }
    void redo() override { m_set(m_after); }
    int id() const override { return 0x42616b65; }

    bool mergeWith(const QUndoCommand* other) override
    {
        const auto* next = dynamic_cast<const ValueCommand*>(other);
        if (!next || next->m_gesture != m_gesture || next->text() != text())
            return false;
        m_after = next->m_after;
        if constexpr (std::equality_comparable<Value>)
            setObsolete(m_after == m_before);
        return true;
    }

private:
    Value m_before;
    Value m_after;
    Setter m_set;
    int m_gesture;
};

}  // namespace claylight
