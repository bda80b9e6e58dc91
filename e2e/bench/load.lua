-- wrk's script: sends one request over and over, and counts the answers that are right.
-- Arguments: method, body, text that a right answer has, how many tokens to draw from, headers.
-- With tokens to draw from, each request's body ends in a random number below that.

local threads = {}

function setup(thread)
  table.insert(threads, thread)
end

function init(args)
  right, expected = 0, args[3]
  wrk.method = args[1]
  for i = 5, #args do
    local name, value = args[i]:match("^(.-): (.*)$")
    wrk.headers[name] = value
  end
  local tokens = tonumber(args[4])
  if tokens == 0 then
    fixed = wrk.format(nil, nil, nil, args[2] ~= "" and args[2] or nil)
  else
    local head = wrk.format(nil, nil, nil, args[2] .. "0000000"):sub(1, -8)
    draw = function() return head .. string.format("%07d", math.random(0, tokens - 1)) end
  end
end

function request()
  return fixed or draw()
end

function response(status, _, body)
  if status == 200 and body:find(expected, 1, true) then
    right = right + 1
  end
end

function done(summary, latency)
  local right = threads[1]:get("right")
  local errors = summary.errors
  io.write(string.format('{"rate":%f,"wrong":%d,"p99":%f,"worst":%f}\n',
    right / summary.duration * 1e6,
    summary.requests - right + errors.connect + errors.read + errors.write + errors.timeout,
    latency:percentile(99) / 1e3, latency.max / 1e3))
end
