-- wrk's script: sends requests that differ in one place, and counts the answers that are right.
-- Arguments: method, body, text that a right answer has, what to draw from, headers.
-- What is drawn takes the place of %s in the body or a header. It is a number below the one
-- given, in seven digits, or one of the given words.

local threads = {}

function setup(thread)
  table.insert(threads, thread)
end

local function format(args, drawn)
  local fill = function(text) return (text:gsub("%%s", function() return drawn end)) end
  local headers = {}
  for i = 5, #args do
    local name, value = fill(args[i]):match("^(.-): (.*)$")
    headers[name] = value
  end
  return wrk.format(args[1], nil, headers, args[2] ~= "" and fill(args[2]) or nil)
end

function init(args)
  right, expected = 0, args[3]
  local below = tonumber(args[4])
  if below then
    local head, tail = format(args, "#######"):match("^(.*)#######(.*)$")
    draw = function() return head .. string.format("%07d", math.random(0, below - 1)) .. tail end
  else
    local requests = {}
    for word in args[4]:gmatch("%S+") do
      table.insert(requests, format(args, word))
    end
    draw = function() return requests[math.random(#requests)] end
  end
end

function request()
  return draw()
end

function response(status, _, body)
  if status == 200 and body:find(expected, 1, true) then
    right = right + 1
  end
end

function done(summary, latency)
  local right = threads[1]:get("right")
  local errors = summary.errors
  io.write(string.format('{"rate":%f,"wrong":%d,"median":%f,"p99":%f,"worst":%f}\n',
    right / summary.duration * 1e6,
    summary.requests - right + errors.connect + errors.read + errors.write + errors.timeout,
    latency:percentile(50) / 1e3, latency:percentile(99) / 1e3, latency.max / 1e3))
end
