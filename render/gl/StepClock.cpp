#include "render/gl/StepClock.h"

#include <QScopeGuard>

#include <algorithm>

namespace claylight {

void StepClock::run(TimedSteps& pass, QDeadlineTimer deadline)
{
    if (m_software)
        SoftwareTurn::giveWay();
    QElapsedTimer timer;
    timer.start();
    GlObject query;
    if (m_software) {
        pass.steps.run(QDeadlineTimer(0));
        gl().glFinish();
    } else {
        query = GlObject(GlKind::Query);
        gl().glBeginQuery(GL_TIME_ELAPSED, query.id());
        const auto endQuery = qScopeGuard([] { gl().glEndQuery(GL_TIME_ELAPSED); });
        pass.steps.run(deadline);
    }
    m_readings.push_back(
        {std::move(query), timer, timer.nsecsElapsed(), pass.spent, pass.steps.empty() ? pass.report : nullptr});
}

void StepClock::runAll(TimedSteps& pass)
{
    while (!pass.steps.empty())
        run(pass, QDeadlineTimer::Forever);
}

void StepClock::runOne(TimedSteps& pass)
{
    run(pass, QDeadlineTimer(0));
    if (!m_software)
        gl().glFinish();
}

void StepClock::collect()
{
    for (; !m_readings.empty(); m_readings.pop_front()) {
        const Reading& reading = m_readings.front();
        GLuint64 nanoseconds = 0;
        if (reading.query) {
            GLuint64 available = 0;
            gl().glGetQueryObjectui64v(reading.query.id(), GL_QUERY_RESULT_AVAILABLE, &available);
            if (available == 0)
                return;
            gl().glGetQueryObjectui64v(reading.query.id(), GL_QUERY_RESULT, &nanoseconds);
        }
        // Some drivers give nonsense for a query that spans no drawing.
        const qint64 onCard = nanoseconds <= GLuint64(reading.begun.nsecsElapsed()) ? qint64(nanoseconds) : 0;
        // The processor and the card work side by side, so the slower one sets the pace.
        *reading.spent += double(std::max({reading.processorNanoseconds, onCard, qint64{1000}})) / 1e6;
        if (reading.report)
            reading.report(*reading.spent);
    }
}

}  // namespace claylight
