"""Codes for integers, and all that runs the robust one. To read its construction, go to steps/.

the interface       integer_code, walking_code
the codes           robust, reflected, binary, unary
one word, by steps  contracts checks a step, replacing runs it, and recording notes the call;
                    tracing turns those notes into the Trace of trace
encoding a batch    interpolation, from ordering, blocks, step_costs and walk
decoding a batch    decoder and soft, which end in search and give decodings;
                    batches picks between them and a reader's steps
"""
