module RubyRegex
  class Run
    # Below this a run is repeated, since one pause of the machine would be most of its time.
    BRIEF_SECONDS = 0.02

    private

    def view_timing
      seconds = seconds_to_match
      2.times { seconds = [seconds, seconds_to_match].min } if seconds < BRIEF_SECONDS
      @report[:seconds] = seconds
    end

    # Every match, since some patterns are slow only once the search goes on after the first.
    def seconds_to_match
      started = Process.clock_gettime(Process::CLOCK_MONOTONIC)
      @text.gsub(@re, "")
      Process.clock_gettime(Process::CLOCK_MONOTONIC) - started
    end
  end
end
