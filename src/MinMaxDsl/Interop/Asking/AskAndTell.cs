using System.Runtime.ExceptionServices;
using MinMaxDsl.Certification;
using MinMaxDsl.Numerics;
using static System.FormattableString;

namespace MinMaxDsl.Interop;

/// <summary>
/// Runs <c>Solve</c> on a model that lives elsewhere: ask for a batch of points, and tell their values when you have them.
/// </summary>
/// <remarks>
/// The search waits on a background thread of its own, which also calls <c>Progress</c>. Any other thread may ask and tell.
/// </remarks>
public sealed class AskAndTell : IDisposable
{
    private readonly object gate = new();
    private readonly CancellationTokenSource stop;
    private readonly Thread search;
    private Question[] questions = [];
    private double[]?[] answers = [];
    private int openCount;
    private bool isFinished;
    private bool isDisposed;
    private Solution? solution;
    private ExceptionDispatchInfo? failure;

    /// <summary>Starts the search, and runs it up to its first questions.</summary>
    /// <param name="problem">
    /// The variables and outputs: a problem's <see cref="IProblem.Info"/>, or <see cref="ProblemBuilder.Describe"/>.
    /// </param>
    /// <param name="options">As for <c>Solve</c>. <c>Threads</c> and <c>UseDerivatives</c> have no effect.</param>
    /// <exception cref="ArgumentException">An option is unusable, or asks for a proof.</exception>
    /// <exception cref="InvalidOperationException"><c>Solve</c> refuses the problem.</exception>
    public AskAndTell(ProblemInfo problem, SolveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new();
        options.Validate();
        Argument.Require(options.Prove, !options.Prove, "false, since a proof needs the model's code", nameof(options.Prove));
        stop = CancellationTokenSource.CreateLinkedTokenSource(options.CancellationToken);
        stop.Token.Register(() => Announce(() => openCount = 0));
        var settings = options with { Threads = 1, CancellationToken = stop.Token };
        var remote = new RemoteProblem(problem, AwaitAnswers);
        search = new(() => Search(remote, settings)) { IsBackground = true, Name = "MinMaxDsl ask and tell" };
        search.Start();
        try
        {
            Ask();
        }
        catch
        {
            stop.Dispose();
            throw;
        }
    }

    /// <summary>The result, once <see cref="Ask"/> has no more questions.</summary>
    /// <exception cref="InvalidOperationException">Questions are still open.</exception>
    public Solution Solution
    {
        get
        {
            int waiting = Ask().Count;
            if (waiting > 0)
            {
                throw new InvalidOperationException(
                    Invariant($"The search still waits for {waiting} answers; tell them, or call Stop for the best design so far."));
            }

            return solution!;
        }
    }

    /// <summary>
    /// The open questions of the current batch; none once the search has ended. The next batch comes when all are answered.
    /// </summary>
    /// <remarks>Whatever would make <c>Solve</c> throw is thrown from here.</remarks>
    public IReadOnlyList<Question> Ask()
    {
        lock (gate)
        {
            AwaitSearch();
            return isFinished ? [] : [.. questions.Where((_, k) => answers[k] is null)];
        }
    }

    /// <summary>Answers one open question, in any order. A refused answer changes nothing.</summary>
    /// <param name="id">The question's <see cref="Question.Id"/>.</param>
    /// <param name="values">
    /// The value of each wanted output, with no sign flipped and no limit subtracted. NaN says that the model is undefined there.
    /// </param>
    /// <exception cref="ArgumentException">No such question was asked, or the number of values is wrong.</exception>
    /// <exception cref="InvalidOperationException">The question already has its answer, or the search has ended.</exception>
    public void Tell(long id, params ReadOnlySpan<double> values)
    {
        lock (gate)
        {
            AwaitSearch();
            long k = IndexOfOpenQuestion(id);
            int wanted = questions[k].OutputCount;
            if (values.Length != wanted)
            {
                string fault = Invariant($"Question {id} wants {wanted} values, but the answer has {values.Length}. It is still open.");
                throw new ArgumentException(fault, nameof(values));
            }

            answers[k] = values.ToArray();
            openCount--;
            if (openCount == 0)
            {
                Monitor.PulseAll(gate);
            }
        }
    }

    /// <summary>Ends the search without further questions, and returns the best design of the batches answered in full.</summary>
    public Solution Stop()
    {
        lock (gate)
        {
            AwaitSearch();
        }

        if (!isDisposed)
        {
            stop.Cancel();
        }

        return Solution;
    }

    /// <summary>Ends the search and its thread. <see cref="Solution"/> stays readable.</summary>
    public void Dispose()
    {
        if (!Interlocked.Exchange(ref isDisposed, true))
        {
            stop.Cancel();
            if (Thread.CurrentThread != search)
            {
                search.Join();
            }

            stop.Dispose();
        }
    }

    private long IndexOfOpenQuestion(long id)
    {
        long firstId = questions.Length > 0 ? questions[0].Id : 1;
        long lastId = firstId + questions.Length - 1;
        if (id < 1 || id > lastId)
        {
            throw new ArgumentException(Invariant($"Question {id} has not been asked; the last so far is {lastId}."), nameof(id));
        }

        if (id < firstId || answers[id - firstId] is not null)
        {
            throw new InvalidOperationException(Invariant($"Question {id} has already been answered, and its first answer stands."));
        }

        if (isFinished)
        {
            throw new InvalidOperationException(Invariant($"The search was stopped before question {id} was answered."));
        }

        return id - firstId;
    }

    private void Search(IProblem problem, SolveOptions options)
    {
        try
        {
            solution = ProvingSearch.SolveAsAsked(new(problem), options);
        }
        catch (Exception exception)
        {
            failure = ExceptionDispatchInfo.Capture(exception);
        }

        Announce(() => isFinished = true);
    }

    private double[][] AwaitAnswers(Question[] batch)
    {
        lock (gate)
        {
            if (!stop.IsCancellationRequested)
            {
                questions = batch;
                answers = new double[]?[batch.Length];
                openCount = batch.Length;
                Monitor.PulseAll(gate);
            }

            while (openCount > 0)
            {
                Monitor.Wait(gate);
            }

            bool isAnswered = questions == batch && Array.TrueForAll(answers, answer => answer is not null);
            return isAnswered ? Array.ConvertAll(answers, answer => answer!) : throw new OperationCanceledException();
        }
    }

    private void AwaitSearch()
    {
        if (Thread.CurrentThread == search)
        {
            throw new InvalidOperationException(
                "Progress runs on the search's own thread, so it cannot ask, tell or stop. Cancel the options' token instead.");
        }

        while (openCount == 0 && !isFinished)
        {
            Monitor.Wait(gate);
        }

        failure?.Throw();
    }

    private void Announce(Action change)
    {
        lock (gate)
        {
            change();
            Monitor.PulseAll(gate);
        }
    }
}
