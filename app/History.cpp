#include "app/History.h"

#include "render/project/Footprint.h"
#include "render/system/Memory.h"

namespace claylight {
namespace {

constexpr int mostSteps = 200;
constexpr size_t largestBudget = size_t{2} << 30;
constexpr int loosePauseMilliseconds = 1000;

}  // namespace

class History::Command : public QUndoCommand {
public:
    Command(Step step, const Apply& apply)
        : QUndoCommand(step.text)
        , m_step(std::move(step))
        , m_apply(apply)
    {
    }

    const Step& step() const { return m_step; }
    int id() const override { return 0x436c6179; }
    void undo() override { m_apply(m_step.after, m_step.before); }

    void redo() override
    {
        if (!std::exchange(m_isNew, false))
            m_apply(m_step.before, m_step.after);
    }

    bool mergeWith(const QUndoCommand* other) override
    {
        const Step& next = static_cast<const Command*>(other)->m_step;
        if (next.gesture != m_step.gesture || next.text != m_step.text)
            return false;
        applyChange(m_step.after, next.before, next.after);
        setObsolete(m_step.after == m_step.before);
        return true;
    }

private:
    Step m_step;
    const Apply& m_apply;
    /// QUndoStack::push() calls redo(), but by then the change has been made.
    bool m_isNew = true;
};

History::History(Apply apply)
    : m_apply(std::move(apply))
    , m_budget(std::min(largestBudget, installedMemory().value_or(8 * largestBudget) / 8))
{
    m_stack.setUndoLimit(mostSteps);
    connect(&m_stack, &QUndoStack::indexChanged, this, &History::changed);
}

void History::record(const QString& text, const Project& before, const Project& after, Gesture gesture)
{
    if (m_loose && (gesture != Gesture::Loose || m_loose->text != text || m_looseEnd.hasExpired()))
        endGesture();
    if (gesture == Gesture::Consequence) {
        const auto* last = dynamic_cast<const Command*>(m_stack.command(m_stack.index() - 1));
        if (last && !m_stack.canRedo())
            push({last->step().text, before, after, last->step().gesture});
        return;
    }
    m_unfinished.clear();
    if (gesture != Gesture::Loose) {
        push({text, before, after, m_gesture});
        return;
    }
    if (m_loose)
        applyChange(m_loose->after, before, after);
    else
        m_loose = {text, before, after, ++m_gesture};
    m_looseEnd.setRemainingTime(loosePauseMilliseconds);
    // The steps that could be redone start from another state, and pushing drops them.
    if (m_stack.canRedo())
        push(*std::exchange(m_loose, std::nullopt));
    Q_EMIT changed();
}

void History::endGesture()
{
    if (std::optional<Step> step = std::exchange(m_loose, std::nullopt); step && step->before != step->after)
        push(std::move(*step));
    ++m_gesture;
}

void History::setUnfinished(const QString& text, std::function<void()> cancel)
{
    m_cancel = std::move(cancel);
    if (std::exchange(m_unfinished, text) != text)
        Q_EMIT changed();
}

void History::undo()
{
    if (!m_unfinished.isEmpty())
        return std::function(m_cancel)();
    endGesture();
    m_stack.undo();
    Q_EMIT changed();
}

void History::clear()
{
    m_loose.reset();
    m_stack.clear();
    Q_EMIT changed();
}

QString History::undoText() const
{
    return !m_unfinished.isEmpty() ? m_unfinished : m_loose ? m_loose->text : m_stack.undoText();
}

void History::push(Step step)
{
    const Project present = step.after;
    m_stack.push(new Command(std::move(step), m_apply));
    trim(present);
}

void History::trim(const Project& present)
{
    Footprint footprint;
    footprint.add(present);
    std::vector<const Step*> kept;
    size_t bytes = 0;
    for (int index = m_stack.count() - 1; index >= 0; --index) {
        const auto* command = dynamic_cast<const Command*>(m_stack.command(index));
        if (!command)
            return;
        bytes += footprint.add(command->step().before);
        if (bytes > m_budget && !kept.empty())
            break;
        kept.push_back(&command->step());
    }
    if (std::ssize(kept) == m_stack.count())
        return;
    // A QUndoStack cannot drop its oldest steps, so it is filled anew.
    std::vector<Step> steps;
    for (const Step* step : kept)
        steps.push_back(*step);
    m_stack.clear();
    for (auto step = steps.rbegin(); step != steps.rend(); ++step)
        m_stack.push(new Command(std::move(*step), m_apply));
}

}  // namespace claylight
