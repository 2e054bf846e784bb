#pragma once

#include "render/project/Project.h"

#include <QDeadlineTimer>
#include <QUndoStack>

namespace claylight {

enum class Gesture {
    Single,
    /// A run of drag edits with one text is a single undo step, until endGesture().
    Drag,
    /// For controls that do not say when they are let go. A run of loose edits ends with a pause or any other edit, and
    /// joins the stack only then, or on undo().
    Loose,
    /// What the last step has led to, such as a bake that it made necessary. It becomes part of that step. After an
    /// undo it is no step at all, so that what was undone can still be redone.
    Consequence,
};

/// The undo steps of a project. They hold what was chosen, and share all that is large with the project and with each
/// other. The oldest are dropped when what they alone keep alive passes the budget; the latest always stays.
class History : public QObject {
    Q_OBJECT

public:
    using Apply = std::function<void(const Project& from, const Project& to)>;

    /// `apply` is called to undo and to redo.
    explicit History(Apply apply);

    /// Records a change that has been made already.
    void record(const QString& text, const Project& before, const Project& after, Gesture gesture);
    void endGesture();
    /// While slow work that will become a step is under way, undo() calls `cancel` instead. An empty text ends
    /// that, and so does any later step.
    void setUnfinished(const QString& text, std::function<void()> cancel);
    void undo();
    void clear();
    /// Empty if there is nothing to undo.
    QString undoText() const;

    QUndoStack& stack() { return m_stack; }
    /// In bytes. At first an eighth of the machine's memory, and at most 2 GB.
    void setBudget(size_t bytes) { m_budget = bytes; }

Q_SIGNALS:
    void changed();

private:
    struct Step {
        QString text;
        Project before;
        Project after;
        int gesture = 0;
    };
    class Command;

    void push(Step step);
    void trim(const Project& present);

    Apply m_apply;
    QUndoStack m_stack;
    size_t m_budget;
    int m_gesture = 0;
    std::optional<Step> m_loose;
    QDeadlineTimer m_looseEnd;
    QString m_unfinished;
    std::function<void()> m_cancel;
};

}  // namespace claylight
